import { itAgreesWithRuns } from './real-runs.js';

describe('check, beside real runs', () => itAgreesWithRuns(600));
