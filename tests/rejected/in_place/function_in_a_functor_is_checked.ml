module F (X : sig val x : int end) = struct
  let[@in_place] push list = X.x :: list
end

module M = F (struct let x = 1 end)
(* CHECK: line 2, characters 29-40: *)
