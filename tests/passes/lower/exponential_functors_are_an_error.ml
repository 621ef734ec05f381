(* RUN: not ir --after lower *)
module type Step = functor (_ : sig end) -> sig end

module Twice (F : Step) (X : sig end) : sig end = struct module A = F (X) module B = F (X) end
module Five (F : Step) = Twice (Twice (Twice (Twice (Twice (F)))))
module Nothing (_ : sig end) = struct end
module Huge = Five (Five (Five (Five (Five (Five (Five (Five (Nothing)))))))) (struct end)

(* CHECK: Error: This program is too large once its functors are expanded *)
