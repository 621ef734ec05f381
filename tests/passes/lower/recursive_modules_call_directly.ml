(* RUN: ir --after lower --only Even.test *)
module rec Even : sig val test : int -> bool end = struct let test n = n = 0 || Odd.test (n - 1) end
and Odd : sig val test : int -> bool end = struct let test n = n <> 0 && Even.test (n - 1) end

(* CHECK: tail Odd.test( *)
