(* Matches whose trees would be exponential, and those where the order of the tests can be seen. *)

type t = A | B | C of int

let alternatives = function
  | (A | C 1), (A | C 2), (A | C 3), (A | C 4), (A | C 5), (A | C 6), (A | C 7), (A | C 8), (A | C 9), (A | C 10),
    (A | C 11), (A | C 12), (A | C 13), (A | C 14), (A | C 15), (A | C 16), (A | C 17), (A | C 18), (A | C 19),
    ((A as last) | (C 20 as last)) -> if last = A then 1 else 2
  | _ -> 3

let diagonal = function
  | A, A, _, _, _, _, _, _, _, _, _, _, _, _, _, _ -> 1
  | _, _, A, A, _, _, _, _, _, _, _, _, _, _, _, _ -> 2
  | _, _, _, _, A, A, _, _, _, _, _, _, _, _, _, _ -> 3
  | _, _, _, _, _, _, A, A, _, _, _, _, _, _, _, _ -> 4
  | _, _, _, _, _, _, _, _, A, A, _, _, _, _, _, _ -> 5
  | _, _, _, _, _, _, _, _, _, _, A, A, _, _, _, _ -> 6
  | _, _, _, _, _, _, _, _, _, _, _, _, A, A, _, _ -> 7
  | _, _, _, _, _, _, _, _, _, _, _, _, _, _, A, C n -> n
  | _ -> 0

let () =
  let row x y = (A, C 2, A, A, x, A, A, A, A, A, A, A, C 13, A, A, A, A, A, A, y) in
  List.iter (fun r -> print_int (alternatives r)) [ row A A; row (C 5) (C 20); row (C 6) A; row A B ];
  let total = ref 0 in
  for bits = 0 to 65535 do
    if bits mod 97 = 0 then
      let b i = if bits land (1 lsl i) = 0 then A else C i in
      let r = (b 0, b 1, b 2, b 3, b 4, b 5, b 6, b 7, b 8, b 9, b 10, b 11, b 12, b 13, b 14, b 15) in
      total := (!total * 31 + diagonal r) land 0xffffff
  done;
  Printf.printf " %d\n" !total

(* A guard sees only the first alternative that matches. *)
let guarded = function (C x, _ | _, C x) when (print_int x; x > 1) -> "guard" | C _, _ -> "left" | _ -> "other"
let () = List.iter (fun p -> print_endline (guarded p)) [ (C 1, C 2); (A, C 2); (A, C 0); (A, B) ]

let kind c n = match (c, n) with
  | 'a' .. 'f', 0 -> 1 | ('d' .. 'z' | '_'), 1 -> 2 | 'e', _ -> 3 | '\000' .. '\031', _ -> 4
  | '\200' .. '\255', _ -> 5 | _, 2 -> 6 | ('0' .. '4' | '6' .. '9'), _ -> 7 | _ -> 8

let () = String.iter (fun c -> for n = 0 to 3 do print_int (kind c n) done; print_char ' ') "adegz_\000 \255\19959"

let word = function
  | "" -> 0 | "a" -> 1 | "b" -> 2 | "\000" -> 3 | "\255" -> 4 | "z" -> 5 | "a\000b" -> 6 | "a\000c" -> 7 | _ -> 8
let real = function 0. -> 0 | 1. -> 1 | -1. -> 2 | 1e300 -> 3 | 0.5 -> 4 | _ -> 5
let wide = function 0L -> 0 | -1L -> 1 | 0x7fffffffffffffffL -> 2 | 5L | 6L -> 3 | _ -> 4

let () =
  List.iter (fun s -> print_int (word s)) [ ""; "a"; "b"; "\000"; "\255"; "z"; "a\000b"; "a\000c"; "a\000d"; "c" ];
  List.iter (fun x -> print_int (real x)) [ -0.; 1.; -1.; 1e300; 0.5; nan; 2. ];
  List.iter (fun x -> print_int (wide x)) [ 0L; -1L; Int64.max_int; 6L; Int64.min_int ];
  print_newline ()

type _ witness = Int : int witness | Text : string witness | Reals : float array witness | Pair : (int * t) witness

let typed : type a. a witness -> a -> a witness -> int = fun left value right ->
  match (left, right, value) with
  | Int, _, 0 -> 1
  | _, Text, "x" -> 2
  | _, Reals, [| x |] -> int_of_float x
  | Pair, _, (n, A) -> n
  | _ -> 0

let () = Printf.printf "%d %d %d %d %d\n" (typed Int 0 Int) (typed Int 1 Int) (typed Text "x" Text)
    (typed Reals [| 7. |] Reals) (typed Pair (9, A) Pair)

exception First of int
exception Second = First

module type With_exception = sig exception E of int end

let identities same =
  let exception Local of int in
  let module M = (val if same then (module struct exception E = Local end) else (module struct exception E of int end)
                    : With_exception) in
  let test = function M.E 1 | First 1 -> 1 | Local n -> 10 + n | Second n -> 20 + n | M.E _ -> 2 | _ -> 0 in
  List.iter (fun e -> Printf.printf "%d " (test e)) [ Local 1; Local 2; M.E 2; First 1; First 2; Exit ]

let () = identities true; identities false; print_newline ()

let forced = function
  | false, lazy 1 -> "first" | _, lazy 2 when false -> "never" | true, _ -> "third" | _ -> "last"
let () = print_endline (forced (true, lazy (print_string "forced "; 1)))
