(* RUN: not check *)
let pair x = [| x; x |] [@@realtime]

(* CHECK: it allocates an array *)
