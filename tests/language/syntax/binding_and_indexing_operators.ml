(* User-defined [let] operators and indexing operators. *)

let ( let* ) = Option.bind
let ( and* ) a b = match (a, b) with Some x, Some y -> Some (x, y) | _ -> None
let ( let+ ) list f = List.map f list
let ( and+ ) xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs
let divide a b = if b = 0 then None else Some (a / b)

let average a b n =
  let* x = divide a n and* y = divide b n and* extra = Some 1 in
  let half = divide (x + y + extra) 2 in
  let* half in
  Some half

let ( .%{} ) table key = List.assoc key !table
let ( .%{}<- ) table key value = table := (key, value) :: !table
let ( .@(;..) ) matrix index = matrix.(index.(0)).(index.(1))
let ( .@(;..)<- ) matrix index value = matrix.(index.(0)).(index.(1)) <- value

module Text = struct
  let ( .?[] ) s i = if i < String.length s then Some s.[i] else None
end

let () =
  List.iter (fun n -> print_endline (match average 10 30 n with Some v -> string_of_int v | None -> "none")) [ 2; 0 ];
  List.iter print_endline (let+ n = [ 1; 2 ] and+ s = [ "a"; "b" ] in s ^ string_of_int n);
  let table = ref [] and matrix = Array.make_matrix 2 2 0 in
  table.%{"k"} <- 7;
  matrix.@(1; 0) <- table.%{"k"} + 1;
  Printf.printf "%d %b %b\n" matrix.@(1; 0) ("ab".Text.?[1] = Some 'b') ("ab".Text.?[2] = None)
