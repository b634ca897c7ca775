import { testConstraints } from './faults/constraints.js';
import { testExpiry, testServerFaults, WRITES } from './faults/outages.js';
import { useFaultSchema } from './faults/schema.js';

const db = useFaultSchema('mysql');
testConstraints(db, 'mysql');
testExpiry(db);
testServerFaults(db, {
  provider: 'mysql',
  // It locks the gap after the last row too. A read waits for no lock.
  lock: 'UPDATE Job SET runs = runs + 1',
  lockTimeout: 'innodb_lock_wait_timeout=0',
  statementTimeout: 'max_statement_time=0.3',
  readOnly: 'TRANSACTION READ ONLY',
  blocked: WRITES,
});
