let say name value = print_string name; print_char ' '; value
let line title run = print_string (title ^ ": "); ignore (run ()); print_newline ()

type pair = { first : int; mutable second : int; third : int }
type wrapped = Wrap of int
exception Two of int * int

let labelled ~a ~b = print_string "[ab] "; fun ~c ~d -> a + b + c + d
let optional ?(o = say "default" 0) ?p ~a ~b () = o + a + b + Option.value p ~default:0
let unknown = Sys.opaque_identity

let () =
  line "callee" (fun () -> (say "f" ( + )) (say "a" 1) (say "b" 2));
  line "nested" (fun () -> ((say "f" ( + )) (say "a" 1)) (say "b" 2));
  line "pipe" (fun () -> say "x" 1 |> (say "f" ( + )) (say "a" 2) |> say "g" succ);
  line "apply" (fun () -> say "f" succ @@ say "x" 1);
  line "let tuple" (fun () -> let a, b = (say "a" 1, say "b" 2) in a + b);
  line "let constructor" (fun () -> let Wrap a, b = (say "a" (Wrap 1), say "b" 2) in a + b);
  line "let nested" (fun () -> let (a, b), c = ((say "a" 1, say "b" 2), say "c" 3) in a + b + c);
  line "match" (fun () -> match (say "a" 1, (say "b" 2, say "c" 3)) with a, (b, c) -> a + b + c);
  line "match whole" (fun () -> match (say "a" 1, say "b" 2) with whole -> whole);
  line "match exception" (fun () -> match (say "a" 1, say "b" 2) with a, b -> a + b | exception Exit -> 0);
  line "record" (fun () -> { third = say "3" 3; first = say "1" 1; second = say "2" 2 });
  line "array" (fun () -> [| say "a" 1.; 2.; say "c" 3. |]);
  line "list" (fun () -> [ say "a" 1; say "b" 2 ]);
  line "exception" (fun () -> Two (say "a" 1, say "b" 2));
  line "set" (fun () -> (say "array" [| 0 |]).(say "index" 0) <- say "value" 1);
  line "set field" (fun () -> (say "record" { first = 0; second = 0; third = 0 }).second <- say "value" 1);
  line "for" (fun () -> for _ = say "first" 1 to say "last" 0 do () done);
  line "omitted" (fun () ->
      let f = (say "f" (unknown labelled)) ~d:(say "d" 4) ~b:(say "b" 2) in
      let g = say "made" f ~a:1 in
      say "half" g ~c:3);
  line "omitted later" (fun () ->
      let f = labelled ~a:(say "a" 1) ~d:(say "d" 4) ~b:(say "b" 2) in
      say "made" f ~c:3);
  line "omitted known" (fun () ->
      let f = optional ~o:(say "o" 1) ~p:(say "p" 1) ~b:(say "b" 2) in
      say "made" f ~a:1 ());
  line "omitted known, positional" (fun () ->
      let three a b ~c ~d = a + b + c + d in
      let f = three (say "a" 1) (say "b" 1) ~d:(say "d" 2) in
      say "made" f ~c:1);
  let r = { first = 1; second = 2; third = 3 } in
  let early = { r with first = (r.second <- 20; 10) } in
  let late = { r with third = (r.second <- 200; 30) } in
  Printf.printf "%d %d\n" early.second late.second

let three a b ~c ~d = a + b + c + d
let () = line "omitted, closed" (fun () -> say "made" (three (say "a" 1) (say "b" 1) ~d:(say "d" 2)) ~c:1)

type tree = Leaf | Node of int * tree * int

let[@tail_mod_cons] rec spine n =
  if n = 0 then Leaf else Node (say "l" n, (if n land 1 = 0 then spine (n - 1) else spine (say "odd" (n - 1))), n)

let () = line "tail_mod_cons" (fun () -> spine 2)
