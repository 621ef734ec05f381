module type S = sig type 'a t end
module F (M : S) = struct
  type _ w = W : 'a -> 'a M.t w
end

(* CHECK: line 3, *)
(* CHECK: cannot be deduced *)
