module M : sig module N : sig type t = A | B end end = struct
  module N = struct type t = A end
end

(* CHECK: lines 1-3, *)
(* CHECK: In module N: *)
