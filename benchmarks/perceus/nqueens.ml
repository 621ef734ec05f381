(* Builds the list of all solutions of the n-queens puzzle, row by row. A solution is a list of columns that shares
   its tail with the partial solution that it extends. The argument is the size of the board. *)

let rec safe column distance = function
  | [] -> true
  | queen :: rest ->
      column <> queen && column <> queen + distance && column <> queen - distance && safe column (distance + 1) rest

let rec add_safe column partial found =
  if column = 0 then found
  else if safe column 1 partial then add_safe (column - 1) partial ((column :: partial) :: found)
  else add_safe (column - 1) partial found

let rec extend size found = function
  | [] -> found
  | partial :: rest -> extend size (add_safe size partial found) rest

let rec solutions size rows = if rows = 0 then [ [] ] else extend size [] (solutions size (rows - 1))

let () =
  let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 13 in
  Printf.printf "%d\n" (List.length (solutions size size))
