# The grammar of JEXL. It is unambiguous, and has no empty rule.
#
# Its terminals are roles, not spellings: classify.ts has already told a call's "(" from a group's, a block's "{" from
# a set's, and so on. No token that starts a statement can continue an expression, so statements need no separator here.
# Operators form flat chains, which precedence.ts folds.

@preprocessor typescript

@{%
import * as build from './build.js';
import * as statements from './build-statements.js';
import { TERMINALS } from './token.js';

const lexer: any = { has: (name: string) => name in TERMINALS };
%}

@lexer lexer

# ---- Where parsing starts

Script ->
    %end                                          {% build.none %}
  | Statements %end                               {% id %}

LoneExpression ->
    %end                                          {% build.none %}
  | Expression %end                               {% build.one %}
  | Pragmas %end                                  {% id %}
  | Pragmas Expression %end                       {% build.appendSecond %}

Pragmas ->
    Pragma                                        {% build.one %}
  | Pragmas Pragma                                {% build.append %}

# ---- Statements

Statements ->
    Item                                          {% build.one %}
  | Statements Item                               {% build.append %}

Item ->
    Statement                                     {% id %}
  | Pragma                                        {% id %}

Statement ->
    Closed                                        {% id %}
  | Open                                          {% id %}

# An "else" joins the nearest "if": only a statement with no "if" left open may stand before one.
Closed ->
    Expression                                    {% id %}
  | Expression %terminator                        {% id %}
  | %semicolon                                    {% statements.empty %}
  | Block                                         {% id %}
  | Declaration                                   {% id %}
  | %namedFunction %declared Parameters Body      {% statements.namedFunction %}
  | Exit                                          {% id %}
  | Exit %terminator                              {% id %}
  | %DO Statement %WHILE Condition                {% statements.doLoop %}
  | %SWITCH Condition ArrowCases                  {% statements.arrowSwitch %}
  | %SWITCH Condition ColonCases                  {% statements.colonSwitch %}
  | Try                                           {% id %}
  | %output                                       {% build.carried %}
  | Ifs Closed %ELSE Closed                       {% statements.ifElse %}
  | Head Closed                                   {% statements.headed %}

Open ->
    Ifs Statement                                 {% statements.ifElse %}
  | Ifs Closed %ELSE Open                         {% statements.ifElse %}
  | Head Open                                     {% statements.headed %}

Ifs ->
    %IF Condition                                 {% statements.firstIf %}
  | Ifs Closed %ELSE_IF Condition                  {% statements.nextIf %}

Head ->
    %WHILE Condition                                                     {% statements.whileHead %}
  | %FOR %header Variable %colon Expression %closeRound                  {% statements.forEachHead %}
  | %FOR %header ForStart ForTest ForStep                                {% statements.forHead %}
  | %annotation                                                          {% statements.annotationHead %}
  | %annotation Arguments                                                {% statements.annotationHead %}

ForStart ->
    ForTest                                       {% id %}
  | Declaration %semicolon                        {% id %}

ForTest ->
    %semicolon                                    {% build.nothing %}
  | Expression %semicolon                         {% id %}

ForStep ->
    %closeRound                                   {% build.nothing %}
  | Expression %closeRound                        {% id %}

Condition -> %header Expression %closeRound       {% build.second %}

Block ->
    %block %closeCurly                            {% statements.block %}
  | %block Statements %closeCurly                 {% statements.block %}

Exit ->
    %exit                                         {% statements.exit %}
  | %exitWith Expression                          {% statements.exit %}

Declaration ->
    %declare Declarator                           {% statements.declaration %}
  | Declaration %comma Declarator                 {% statements.nextDeclarator %}

Declarator ->
    %declared
  | %declared %assign Expression

Variable ->
    %name                                         {% build.name %}
  | %declare %declared                            {% build.declared %}

Try ->
    Attempt                                       {% statements.tryStatement %}
  | Attempt %FINALLY Block                        {% statements.tryStatement %}

Attempt ->
    Guarded                                       {% id %}
  | Guarded %CATCH %header Variable %closeRound Block                    {% statements.withCatch %}

Guarded ->
    %TRY Block                                                           {% statements.guarded %}
  | %TRY %header Resources %closeRound Block                             {% statements.guarded %}
  | %TRY %header Resources %semicolon %closeRound Block                  {% statements.guarded %}

Resources ->
    Resource                                      {% build.one %}
  | Resources %semicolon Resource                 {% build.append %}

Resource ->
    %name                                         {% build.name %}
  | Declaration                                   {% id %}

Pragma ->
    %pragma DottedName Label                      {% statements.pragma %}
  | %pragma DottedName DottedName                 {% statements.pragma %}

DottedName ->
    %name                                         {% build.firstName %}
  | DottedName %member                            {% build.nextName %}

# ---- Switches

ArrowCases ->
    %block %closeCurly                            {% build.none %}
  | %block ArrowCaseList %closeCurly              {% build.second %}

ArrowCaseList ->
    ArrowCase                                     {% build.one %}
  | ArrowCaseList ArrowCase                       {% build.append %}

ArrowCase ->
    CaseHead %arrow Body                          {% statements.arrowCase %}
  | CaseHead %arrow Expression %terminator        {% statements.arrowCase %}

ColonCases -> %block ColonCaseList %closeCurly    {% build.second %}

ColonCaseList ->
    ColonCase                                     {% build.one %}
  | ColonCaseList ColonCase                       {% build.append %}

ColonCase ->
    CaseHead %colon                                                      {% statements.colonCase %}
  | CaseHead %colon Statements                                           {% statements.colonCase %}
  | CaseHead %colon %caseBlock %closeCurly                               {% statements.blockCase %}
  | CaseHead %colon %caseBlock Statements %closeCurly                    {% statements.blockCase %}

CaseHead ->
    %DEFAULT
  | %CASE Labels

Labels ->
    Label                                         {% build.one %}
  | Labels %comma Label                           {% build.append %}

Label ->
    %literal                                      {% statements.label %}
  | %prefix %literal                              {% statements.signedLabel %}

# ---- Expressions

Expression ->
    Operands                                      {% build.folded %}
  | Operands Tail                                 {% build.withTail %}
  | Lambda                                        {% id %}

# Whatever takes all the rest of the expression.
Tail ->
    %question Expression %colon Expression
  | %fallback Expression
  | %assign Expression
  | %binary Lambda

Lambda ->
    LambdaHead Expression                         {% build.lambda %}
  | %prefix Lambda                                {% build.prefixed %}

Operands ->
    Operand                                       {% id %}
  | Operands %binary Operand                      {% build.nextOperand %}

Operand ->
    Primary                                       {% id %}
  | Primary %postfix                              {% build.postfixed %}
  | %prefix Operand                               {% build.prefixed %}

Primary ->
    %literal                                      {% build.carried %}
  | %name                                         {% build.name %}
  | Primary Step                                  {% build.withStep %}
  | %group Expression %closeRound                 {% build.group %}
  | %callee Arguments                             {% build.call %}
  | %namespace %colon %callee Arguments           {% build.namespaceCall %}
  | %NEW Arguments                                {% build.newByValue %}
  | %NEW DottedName Arguments                     {% build.newByName %}
  | LambdaHead Block                              {% build.lambda %}
  | %switchValue Condition ArrowCases             {% statements.arrowSwitch %}
  | %list ListEnd                                 {% build.list %}
  | %braces BracesEnd                             {% build.braces %}

Step ->
    %member                                       {% build.carried %}
  | %index Expression %closeSquare                {% build.index %}
  | Arguments                                     {% build.invocation %}

Arguments ->
    %call %closeRound                             {% build.args %}
  | %call Expressions %closeRound                 {% build.args %}

Expressions ->
    Expression                                    {% build.one %}
  | Expressions %comma Expression                 {% build.append %}

ListEnd ->
    %closeSquare                                  {% build.items %}
  | %ellipsis %closeSquare                        {% build.items %}
  | %comma %ellipsis %closeSquare                 {% build.items %}
  | Expressions %closeSquare                      {% build.items %}
  | Expressions %comma %closeSquare               {% build.items %}
  | Expressions %comma %ellipsis %closeSquare     {% build.items %}

BracesEnd ->
    %closeCurly                                   {% build.items %}
  | %colon %closeCurly                            {% build.entries %}
  | Expressions Closing                           {% build.items %}
  | Entries Closing                               {% build.entries %}

Closing ->
    %closeCurly                                   {% id %}
  | %comma %closeCurly                            {% id %}
  | %comma %ellipsis %closeCurly                  {% build.second %}

Entries ->
    Expression %colon Expression                  {% build.firstEntry %}
  | Entries %comma Expression %colon Expression   {% build.nextEntry %}

# ---- Functions

LambdaHead ->
    %declared %arrow                              {% build.bareParameter %}
  | Parameters %arrow                             {% build.arrowHead %}
  | %FUNCTION Parameters                          {% build.functionHead %}

Parameters ->
    %parameters %closeRound                       {% build.parameters %}
  | %parameters ParameterList %closeRound         {% build.parameters %}

ParameterList ->
    Parameter                                     {% build.one %}
  | ParameterList %comma Parameter                {% build.append %}

Parameter ->
    %declared                                     {% build.declared %}
  | %declare %declared                            {% build.declared %}

Body ->
    Expression                                    {% id %}
  | Block                                         {% id %}
