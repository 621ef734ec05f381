(* An exception during the initialisation of a module leaves the later globals unset, and releases the earlier ones. *)

let early = Array.init 3 string_of_int

module Partly = struct
  let first = List.init 3 (fun i -> early.(i) ^ "!")
  let () = List.iter print_endline first
  let second = early.(List.length first)
  let third = second :: first
end

let () = List.iter print_endline Partly.third
