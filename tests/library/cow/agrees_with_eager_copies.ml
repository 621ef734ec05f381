(* Random histories of making, linking, writing and copying, on Cow and on plain references with an eager copy. Links
   go from higher ranks to lower ones, so there is much sharing, also between copies, but no cycle. *)

module Cow = Percaml.Cow

type lazy_payload = { rank : int; value : string; links : lazy_payload Cow.t list }
type model = { height : int; mutable text : string; mutable next : model list }

let seed = ref 7
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound

let eager_copy root =
  let copies = ref [] in
  let rec copy m =
    match List.assq_opt m !copies with
    | Some c -> c
    | None ->
        let c = { m with next = List.map copy m.next } in
        copies := (m, c) :: !copies;
        c
  in
  copy root

let rec agrees (pointer, m) =
  let { value; links; _ } = Cow.get pointer in
  value = m.text && List.compare_lengths links m.next = 0 && List.for_all agrees (List.combine links m.next)

let rec wander (pointer, m) =
  if m.next = [] || random 3 = 0 then (pointer, m)
  else
    let i = random (List.length m.next) in
    wander (List.nth (Cow.get pointer).links i, List.nth m.next i)

(* With [local], a new link stays below the object that gets it, so there are no cross references. *)
let history strategy local =
  let fresh rank (links, next) =
    let value = string_of_int (random 1000) in
    (Cow.make { rank; value; links }, { height = rank; text = value; next })
  in
  let rec tree rank =
    let children = if rank = 0 then [] else let child = tree (rank - 1) in [ child; wander child ] in
    fresh rank (List.split children)
  in
  let roots = Array.init 5 (fun _ -> tree 4) in
  let any () = wander roots.(random 5) in
  let links_for ((_, m) as holder) =
    List.init 3 (fun _ -> if random 4 = 0 then tree (random 2) else if local then wander holder else any ())
    |> List.filter (fun (_, target) -> target.height < m.height)
    |> List.split
  in
  let step _ =
    let ((pointer, m) as chosen) = any () in
    (match random 7 with
    | 0 | 1 | 2 ->
        m.text <- string_of_int (random 1000);
        Cow.set pointer { (Cow.get pointer) with value = m.text }
    | 3 ->
        let links, next = links_for chosen in
        m.next <- next;
        Cow.set pointer { rank = m.height; value = m.text; links }
    | 4 -> roots.(random 5) <- (if m.height > 2 then chosen else fresh 4 (List.split [ chosen; tree 3 ]))
    | _ ->
        let pointer, m = roots.(random 5) in
        roots.(random 5) <- (Cow.deep_copy_with strategy pointer, eager_copy m));
    agrees roots.(random 5)
  in
  List.for_all step (List.init 120 Fun.id) && Array.for_all agrees roots

let () =
  let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 2 in
  [ ("eager", Cow.Eager); ("lazy", Lazy); ("single reference", Lazy_single_reference) ]
  |> List.iter (fun (name, strategy) ->
         let all local = List.for_all (fun _ -> history strategy local) (List.init rounds Fun.id) in
         let trees = all true in
         Printf.printf "%s: trees %b, cross references %b\n" name trees (all false))
