(* Values are made in functions of their own, so that under OCaml too nothing but the weak slot holds them. *)

type node = { name : string; mutable next : node option }

let fresh text = Bytes.to_string (Bytes.of_string text)
let keep value = ignore (Sys.opaque_identity value)
let attempt action = try action () with Invalid_argument name -> print_endline name

let show weak =
  for i = 0 to Weak.length weak - 1 do
    print_string (match Weak.get weak i with Some node -> node.name ^ " " | None -> "- ")
  done;
  print_newline ()

let[@inline never] populate weak kept =
  let looped = { name = "looped"; next = None } in
  looped.next <- Some looped;
  let child = { name = "child"; next = None } in
  kept.next <- Some child;
  List.iteri (fun i node -> Weak.set weak i (Some node)) [ kept; looped; child; { name = "holder"; next = Some kept } ]

let[@inline never] slots () =
  let weak = Weak.create 5 and kept = { name = "kept"; next = None } in
  populate weak kept;
  show weak;
  Gc.full_major ();
  show weak;
  Weak.blit weak 0 weak 1 3;
  Weak.fill weak 0 1 None;
  show weak;
  Printf.printf "%b %b\n" (Weak.check weak 1) (Option.get (Weak.get_copy weak 1) == kept);
  attempt (fun () -> Weak.set weak 5 None);
  attempt (fun () -> Weak.blit weak 3 weak 0 3);
  attempt (fun () -> keep (Weak.create (-1)));
  keep kept

module Strings = Weak.Make (String)

let[@inline never] sets () =
  let set = Strings.create 1 in
  let kept = List.filter (fun s -> String.length s = 1) (List.init 300 (fun i -> Strings.merge set (string_of_int i))) in
  Gc.full_major ();
  Printf.printf "%d %b %b\n" (Strings.count set) (Strings.merge set (fresh "3") == List.nth kept 3) (Strings.mem set "30");
  Strings.remove set "4";
  print_endline (String.concat "" (List.sort compare (Strings.fold List.cons set [])));
  keep kept

module Table = Ephemeron.K1.Make (String)

(* Each value of the first chain holds the next key, and the lost one holds its own key. *)
let[@inline never] chain table first =
  let link key i =
    let next = string_of_int i in
    Table.add table key [ next ];
    next
  in
  keep (List.fold_left link first (List.init 50 Fun.id));
  let lost = fresh "lost" in
  Table.add table lost [ lost ]

let[@inline never] ephemerons () =
  let table = Table.create 1 and first = fresh "first" in
  chain table first;
  Gc.full_major ();
  Table.clean table;
  Printf.printf "%d %s %b\n" (Table.length table) (List.hd (Table.find table "48")) (Table.mem table "lost");
  let pair = Ephemeron.K1.make first 7 in
  Printf.printf "%b %b\n" (Ephemeron.K1.query pair first = Some 7) (Ephemeron.K1.query pair (fresh "first") = None);
  Table.remove table "9";
  Gc.full_major ();
  Printf.printf "%d\n" (Table.stats_alive table).num_bindings;
  keep first

let () =
  slots ();
  sets ();
  ephemerons ()
