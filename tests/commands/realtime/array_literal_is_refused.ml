(* RUN: not ir -O0 *)
let pair x = [| x; x |] [@@realtime]

(* CHECK: it allocates an array *)
