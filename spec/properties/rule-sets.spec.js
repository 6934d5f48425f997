import { describeRuleSets } from './rule-sets.js';

describeRuleSets(1);
