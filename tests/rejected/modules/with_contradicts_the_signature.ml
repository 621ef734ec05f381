module type S = sig type t = int end
module type T = S with type t = bool

(* CHECK: line 2, *)
(* CHECK: does not match its original definition *)
