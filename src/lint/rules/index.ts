import type { Check } from '../finding';
import type { RuleName } from '../rule-table';
import { expect } from './expect';
import { limit } from './limit';
import { syntax } from './syntax';

export const CHECKS: Partial<Record<RuleName, Check>> = { syntax, limit, expect };
