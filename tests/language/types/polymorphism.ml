(* One definition used at many types, polymorphic recursion, and polymorphic record fields. *)

type 'a nested = Flat of 'a | Nest of ('a * 'a) nested
type mapper = { apply : 'a. 'a list -> 'a list }
type +'a producer = unit -> 'a
type -'a consumer = 'a -> unit

let rec render : 'a. ('a -> string) -> 'a nested -> string =
 fun show -> function Flat x -> show x | Nest inner -> render (fun (a, b) -> "(" ^ show a ^ " " ^ show b ^ ")") inner

let rec grow : 'a. int -> 'a -> 'a nested = fun n x -> if n = 0 then Flat x else Nest (grow (n - 1) (x, x))
let both { apply } (numbers, words) = (apply numbers, apply words)
let swap (a, b) = (b, a)
let relaxed = List.rev []
let weak = ref []
let feed (produce : 'a producer) (consume : 'a consumer) = consume (produce ())

let largest (type a) (compare : a -> a -> int) (list : a list) =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.max_elt (S.of_list list)

let () =
  print_endline (render string_of_float (grow 2 1.5) ^ render Fun.id (grow 1 "s") ^ render string_of_int (grow 0 1));
  let numbers, words = both { apply = List.rev } ([ 1.; 2. ], [ "a"; "b" ]) in
  Printf.printf "%g %s\n" (List.hd numbers) (List.hd words);
  let pair x = (x, x) in
  let (a, _), (b, _) = swap (pair 2.5, pair 'c') in
  Printf.printf "%c %g %d\n" a b (List.length (1 :: relaxed) + List.length ("x" :: relaxed));
  weak := [ 3L ];
  feed (fun () -> List.hd !weak) (Printf.printf "%Ld\n");
  Printf.printf "%s %g\n" (largest String.compare [ "b"; "c"; "a" ]) (largest compare [ 2.; 1. ])
