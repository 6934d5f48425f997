// Holds a loaded program to the loading engine's features. Its own list of what it uses could lie, so its code counts too.
import { quote } from '../../runtime/errors/wording.js';
import { describeRefusal, type Features, type Restriction } from '../features.js';
import { Flag, Op, OPCODE_LIST, Reason } from './opcodes.js';
import { featuresOfPragma, type Instruction, type Program, type Routine } from './program.js';

export function checkFeatures(program: Program, features: Features): void {
  const { source, routines } = program;
  function refuse(detail: string, position: number): never {
    throw source.error('feature', detail, position);
  }
  function require(feature: Restriction, position: number): void {
    if (!features[feature]) refuse(describeRefusal(feature), position);
  }
  for (const routine of routines) {
    const { code } = routine;
    for (let index = 0; index < code.length; index++) {
      const instruction = code[index];
      const { needs } = OPCODE_LIST[instruction.op];
      if (needs !== undefined) for (const feature of needs) require(feature, instruction.position);
      const shown = featureShownBy(instruction, index);
      if (shown !== undefined) require(shown, instruction.position);
      const broken = instruction.op === Op.Refuse ? ruleBrokenBy(instruction.c) : undefined;
      if (broken !== undefined && features[broken])
        refuse(`the script breaks the rules of the feature '${broken}'`, instruction.position);
    }
    const declared = declaredBy(routine, routine === routines[0]);
    // A named function is a local that needs no `localVar`.
    if (declared.length > 0 && routines.length === 1) require('localVar', 0);
    const reserved = declared.find((name) => features.reservedNames.includes(name));
    if (reserved !== undefined)
      refuse(`${quote(reserved)} is a reserved name (feature 'reservedNames')`, code[0].position);
  }
  for (const { key } of program.pragmas) for (const feature of featuresOfPragma(key)) require(feature, 0);
  for (const feature of program.features) require(feature, 0);
}

function featureShownBy({ op, c, flags, target }: Instruction, index: number): Restriction | undefined {
  if (OPCODE_LIST[op].jump === 'anywhere' && target <= index) return 'loops';
  if ((op === Op.GetIndex || op === Op.SetIndex) && c >= 0) return 'arrayReferenceExpr';
  if (op === Op.GetPath && flags & Flag.Assigning) return 'sideEffectGlobal';
  return flags & Flag.Compound ? 'sideEffect' : undefined;
}

function ruleBrokenBy(reason: Reason): 'constCapture' | 'lexical' | undefined {
  if (reason === Reason.CapturedIfConstCapture) return 'constCapture';
  return reason === Reason.RedeclaredIfLexical ? 'lexical' : undefined;
}

/** The host names the top level's parameters, and a captured local belongs to another routine. */
function declaredBy({ locals, parameterCount, captures }: Routine, isTopLevel: boolean): readonly string[] {
  if (isTopLevel) return locals.slice(parameterCount);
  const captured = new Set(captures.map(({ to }) => to));
  return locals.filter((_, register) => !captured.has(register));
}
