(* Solves a sudoku given as 81 characters, row by row, with a dot for an empty cell:

     percaml run examples/sudoku.ml -- 53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79

   It always tries the cell with the fewest candidates first. *)

let cells = List.init 81 Fun.id

let peers =
  let box cell = (cell / 27, cell mod 9 / 3) in
  Array.init 81 (fun a -> List.filter (fun b -> a <> b && (a / 9 = b / 9 || a mod 9 = b mod 9 || box a = box b)) cells)

let is_empty grid cell = Bytes.get grid cell = '.'
let fits grid cell digit = List.for_all (fun peer -> Bytes.get grid peer <> digit) peers.(cell)
let candidates grid cell = String.to_seq "123456789" |> Seq.filter (fits grid cell) |> List.of_seq

let rec solve grid =
  let narrower a b = if List.compare_lengths (snd b) (snd a) < 0 then b else a in
  match List.filter (is_empty grid) cells |> List.map (fun cell -> (cell, candidates grid cell)) with
  | [] -> true
  | first :: rest ->
      let cell, digits = List.fold_left narrower first rest in
      let attempt digit =
        Bytes.set grid cell digit;
        solve grid || (Bytes.set grid cell '.'; false)
      in
      List.exists attempt digits

let is_consistent grid = List.for_all (fun cell -> is_empty grid cell || fits grid cell (Bytes.get grid cell)) cells

let () =
  match Sys.argv with
  | [| _; puzzle |] when String.length puzzle = 81 ->
      let grid = Bytes.of_string puzzle in
      if is_consistent grid && solve grid then
        for row = 0 to 8 do
          print_endline (Bytes.sub_string grid (9 * row) 9)
        done
      else print_endline "There is no solution."
  | _ ->
      prerr_endline "usage: sudoku PUZZLE";
      exit 2
