(* RUN: check --print-types *)

type _ ty = Int : int ty | List : 'a ty -> 'a list ty | Arrow : 'a ty * 'b ty -> ('a -> 'b) ty
type (_, _) eq = Refl : ('a, 'a) eq
type dynamic = Dynamic : 'a ty * 'a -> dynamic

(* CHECK: val default : 'a ty -> 'a *)
let rec default : type a. a ty -> a = function Int -> 0 | List _ -> [] | Arrow (_, b) -> fun _ -> default b

(* An alias is rebuilt from its pattern, even that of a GADT. *)
(* CHECK: val same : 'a ty -> 'b ty -> ('a, 'b) eq option *)
let rec same : type a b. a ty -> b ty -> (a, b) eq option =
 fun a b ->
  match (a, b) with
  | Int, Int -> Some Refl
  | List a, List b -> ( match same a b with (None | Some Refl) as proof -> ignore proof; None)
  | _ -> None

(* CHECK: val successor : dynamic -> int *)
let successor (Dynamic (ty, value)) = match ty with Int -> value + 1 | _ -> 0

(* An equation that is not needed makes nothing ambiguous. *)
(* CHECK: val choose : ('a, int) eq -> 'a -> 'a *)
let choose (type a) (proof : (a, int) eq) (x : a) =
  let module M = struct type t = a let x : t = x end in
  let Refl = proof in
  if true then x else M.x

(* CHECK: val repack : dynamic -> dynamic *)
let repack (Dynamic (type a) ((ty, value) : a ty * a)) = Dynamic (List ty, ([ value ] : a list))
