// Asking the server again and again, without queues of requests and without stale answers.

/** Gives a function to call whenever the question changes. Only the answer to the last one is shown. */
export function freshest(load, show, fail = rethrow) {
  let [isAsking, isWanted] = [false, false];
  return async function refresh() {
    isWanted = true;
    if (isAsking) return;
    isAsking = true;
    let finish;
    while (isWanted) {
      isWanted = false;
      finish = await Promise.resolve().then(load).then((answer) => () => show(answer), (error) => () => fail(error));
    }
    isAsking = false;
    finish();
  };
}

function rethrow(error) {
  throw error;
}
