(* [let rec] ties knots in data, through constructors, records, closures and lazy values. *)

type node = { name : string; next : node; describe : unit -> string }
type stream = Cons of int * stream Lazy.t

let rec take n list = match list with x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let rec zip f (Cons (a, xs)) (Cons (b, ys)) = Cons (f a b, lazy (zip f (Lazy.force xs) (Lazy.force ys)))
let tail (Cons (_, rest)) = Lazy.force rest
let rec fibonacci = Cons (0, lazy (Cons (1, lazy (zip ( + ) fibonacci (tail fibonacci)))))
let rec nth (Cons (x, _) as s) n = if n = 0 then x else nth (tail s) (n - 1)

let ring first =
  let rec a = { name = first; next = b; describe = (fun () -> a.name ^ ">" ^ b.name) }
  and b = let name = first ^ "'" in { name; next = a; describe = (fun () -> "before " ^ a.describe ()) } in
  a

let () =
  let start = Sys.opaque_identity 1 in
  let rec odd = start :: even and even = (start + 1) :: odd in
  List.iter print_int (take 7 odd);
  let a = ring "a" in
  Printf.printf "\n%s %b %d\n" (a.next.next.next.describe ()) (a.next.next == a) (nth fibonacci 80);
  let rec memo = Hashtbl.create 8
  and steps n =
    if n = 1 then 0 else try Hashtbl.find memo n
    with Not_found -> 1 + steps (if n mod 2 = 0 then n / 2 else (3 * n) + 1)
  in
  Printf.printf "%d %d\n" (steps 27) (Hashtbl.hash odd)

let () =
  let rec ring = 1 :: 2 :: ring in
  Printf.printf "%d %b\n" (compare ring ring) (ring = [ 1; 2; 1 ])
