let push x list = x :: list [@@in_place]
(* CHECK: line 1, characters 18-27: *)
(* CHECK: Error: push is marked [@@in_place], but the {{.*}} is fresh: no block is taken apart before it. *)
