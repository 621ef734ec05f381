(* The lists of all solutions for thirteen queens. Domains take the columns of the first queen from a shared counter.
   The argument is the number of domains. *)

let size = 13

let rec is_safe column distance = function
  | [] -> true
  | other :: rest -> other <> column && abs (other - column) <> distance && is_safe column (distance + 1) rest

let rec place column solution longer =
  if column = 0 then longer
  else place (column - 1) solution (if is_safe column 1 solution then (column :: solution) :: longer else longer)

let rec complete rows solutions =
  if rows = 0 then solutions
  else complete (rows - 1) (List.fold_left (fun longer solution -> place size solution longer) [] solutions)

let () =
  let domains = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 2 in
  let next = Atomic.make 1 in
  let rec work found =
    let column = Atomic.fetch_and_add next 1 in
    if column > size then found else work (found + List.length (complete (size - 1) [ [ column ] ]))
  in
  let workers = List.init domains (fun _ -> Domain.spawn (fun () -> work 0)) in
  Printf.printf "%d\n" (List.fold_left (fun found worker -> found + Domain.join worker) 0 workers)
