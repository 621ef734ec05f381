(* RUN: not ir *)
let twice f x = f (f x) [@@realtime]

(* CHECK: it calls a function that is not known until the program runs *)
