(* Reports over a table of orders and some number puzzles, written as pipelines of List and Seq functions. The argument
   is the number of rounds. *)

type order = { id : int; customer : int; quantity : int; price : int; returned : bool }

let orders round =
  List.init 5000 (fun id ->
      let h = (id + round) * 2654435761 land 0xffffff in
      let quantity = 1 + (h / 7 mod 9) and price = 100 + (h / 64 mod 900) in
      { id; customer = h mod 211; quantity; price; returned = h mod 13 = 0 })

let sum = List.fold_left ( + ) 0

let group_sorted pairs =
  List.fold_right
    (fun (key, x) groups ->
      match groups with (k, xs) :: rest when k = key -> (k, x :: xs) :: rest | _ -> (key, [ x ]) :: groups)
    pairs []

let best_customers orders =
  orders
  |> List.filter (fun o -> not o.returned)
  |> List.map (fun o -> if o.quantity > 5 then { o with price = o.price * 9 / 10 } else o)
  |> List.map (fun o -> (o.customer, o.quantity * o.price))
  |> List.stable_sort (fun (a, _) (b, _) -> compare a b)
  |> group_sorted
  |> List.map (fun (customer, amounts) -> (sum amounts, customer))
  |> List.sort (fun (a, _) (b, _) -> compare b a)
  |> List.filteri (fun rank _ -> rank < 10)
  |> List.map snd

let parcels orders =
  let bulky, small = List.partition (fun o -> o.quantity > 6) orders in
  List.concat_map (fun o -> List.init (o.quantity / 3) (fun part -> o.id + part)) bulky
  @ List.filter_map (fun o -> if o.returned then None else Some o.id) small
  |> List.rev_map (fun id -> id mod 97)
  |> sum

let range low high = Seq.init (high - low + 1) (fun i -> low + i)

let pythagorean_triples limit =
  range 1 limit
  |> Seq.flat_map (fun c -> range 1 c |> Seq.flat_map (fun b -> range 1 b |> Seq.map (fun a -> (a, b, c))))
  |> Seq.filter (fun (a, b, c) -> (a * a) + (b * b) = c * c)
  |> Seq.length

let collatz n = Seq.unfold (fun n -> if n = 1 then None else Some (n, if n mod 2 = 0 then n / 2 else (3 * n) + 1)) n

let longest_collatz first =
  Seq.ints first |> Seq.map collatz |> Seq.map Seq.length |> Seq.zip (Seq.ints 0) |> Seq.take 300
  |> Seq.fold_left (fun best (i, length) -> max best (length + i)) 0

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 300

let () =
  let customers = ref 0 and shipped = ref 0 and puzzles = ref 0 in
  for round = 1 to size do
    let orders = orders round in
    customers := !customers + sum (best_customers orders);
    shipped := !shipped + parcels orders;
    puzzles := !puzzles + pythagorean_triples (50 + (round mod 20)) + longest_collatz (round * 300)
  done;
  Printf.printf "%d %d %d\n" !customers !shipped !puzzles
