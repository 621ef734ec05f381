(* Conway's game of life on lists: a generation is a list of rows, and each step builds a new one. *)

let rec pad = function [] -> [ 0 ] | cell :: rest -> cell :: pad rest
let blank row = List.map (fun _ -> 0) row

(* The sum of each cell and its two neighbours in the row. *)
let spread row =
  let rec slide left middle = function [] -> [] | right :: rest -> (left + middle + right) :: slide middle right rest in
  match pad row with first :: rest -> slide 0 first rest | [] -> []

let add = List.map2 ( + )
let fate cell around = if around = 3 || (cell = 1 && around = 4) then 1 else 0

let step field =
  let rec rows above = function
    | [] -> []
    | row :: rest ->
        let below = match rest with next :: _ -> next | [] -> blank row in
        let around = add (spread above) (add (spread row) (spread below)) in
        List.map2 fate row around :: rows row rest
  in
  match field with [] -> [] | first :: _ -> rows (blank first) field

let seed size =
  List.init size (fun y -> List.init size (fun x -> if ((x * x) + (31 * y * y) + (7 * x * y)) mod 11 < 4 then 1 else 0))

let population field = List.fold_left (List.fold_left ( + )) 0 field

let () =
  let generations = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 2000 in
  let rec run n field = if n = 0 then field else run (n - 1) (step field) in
  Printf.printf "%d\n" (population (run generations (seed 100)))
