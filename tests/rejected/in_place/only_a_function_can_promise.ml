let numbers = [ 1; 2 ] [@@in_place]
(* CHECK: line 1, characters 23-35: *)
(* CHECK: Error: [@@in_place] goes on the definition of a function *)
