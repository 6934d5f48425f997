import { itFindsNoFalseErrors } from './conformance.js';

describe('check, on the conformance cases', () => itFindsNoFalseErrors(1));
