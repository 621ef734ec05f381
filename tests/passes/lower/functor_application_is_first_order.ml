(* RUN: ir --after lower --only Ints.smaller *)
module Make (Order : sig type t val compare : t -> t -> int end) = struct
  let smaller a b = if Order.compare a b < 0 then a else b
end

module Ints = Make (struct type t = int external compare : int -> int -> int = "%compare" end)

let () = print_int (Ints.smaller 1 2)

(* CHECK: fun Ints.smaller(a, b) *)
(* CHECK-NEXT: %int_compare(a, b) *)
