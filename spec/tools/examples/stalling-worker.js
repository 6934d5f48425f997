// The server's worker, with a stall that no limit of the engine's ends.
import evaluate from '../../../dist/tools/examples/server/worker.js';

export default function (task) {
  const isStalling = new TextDecoder().decode(task.context) === 'stall';
  if (isStalling) new BroadcastChannel('stalled').postMessage(null);
  while (isStalling);
  return evaluate(task);
}
