import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** What `task` returns for the package's exports in a new process with these flags. It sees none of its own file. */
export async function inChild(flags, task, ...args) {
  const program = `
    import * as api from ${JSON.stringify(import.meta.resolve('jexl-vm'))};
    console.log(JSON.stringify(await (${task})(api, ...${JSON.stringify(args)})));`;
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--input-type=module', '--eval', program]);
  return JSON.parse(stdout);
}
