(* Cycles made by assignment stay usable for as long as they can be reached. *)

type cell = { value : string; mutable before : cell; mutable after : cell }

let insert_after cell value =
  let fresh = { value; before = cell; after = cell.after } in
  cell.after.before <- fresh;
  cell.after <- fresh;
  fresh

let rec eliminate cell =
  if cell.after == cell then cell.value
  else begin
    let victim = cell.after.after in
    victim.before.after <- victim.after;
    victim.after.before <- victim.before;
    eliminate victim.after
  end

let () =
  let rec first = { value = "1"; before = first; after = first } in
  ignore (List.fold_left insert_after first (List.init 40 (fun i -> string_of_int (i + 2))));
  print_endline (eliminate first);
  let factorial = ref Fun.id in
  (factorial := fun n -> if n = 0 then 1 else n * !factorial (n - 1));
  Printf.printf "%d\n" (!factorial 10)
