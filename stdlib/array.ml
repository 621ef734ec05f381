(* Arrays. The runtime's primitives trust their ranges, so each is checked here first. An array of floats is flat,
   which [make] decides from its value: a function that builds an array therefore computes the first element first. *)

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external make : int -> 'a -> 'a array = "pc_array_make"
external create_float : int -> float array = "pc_array_create_float"
external unsafe_sub : 'a array -> int -> int -> 'a array = "pc_array_sub"
external append : 'a array -> 'a array -> 'a array = "pc_array_append"
external unsafe_blit : 'a array -> int -> 'a array -> int -> int -> unit = "pc_array_blit" [@@noalloc]
external unsafe_fill : 'a array -> int -> int -> 'a -> unit = "pc_array_fill" [@@noalloc]

module Floatarray = struct
  external create : int -> floatarray = "pc_array_create_float"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end

let[@inline] tabulate n f =
  if n = 0 then [||]
  else begin
    let result = make n (f 0) in
    for i = 1 to n - 1 do
      unsafe_set result i (f i)
    done;
    result
  end

let init n f = if n < 0 then invalid_arg "Array.init" else tabulate n f

let matrix_of_rows rows row =
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do
    unsafe_set matrix i (row i)
  done;
  matrix

let make_matrix rows columns x =
  if columns < 0 then invalid_arg "Array.make_matrix" else matrix_of_rows rows (fun _ -> make columns x)

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix" else matrix_of_rows rows (fun i -> tabulate columns (f i))

let has_range a start count = start >= 0 && count >= 0 && start <= length a - count
let copy a = unsafe_sub a 0 (length a)
let sub a start count = if has_range a start count then unsafe_sub a start count else invalid_arg "Array.sub"
let fill a start count x = if has_range a start count then unsafe_fill a start count x else invalid_arg "Array.fill"

let blit source i target j count =
  if has_range source i count && has_range target j count then unsafe_blit source i target j count
  else invalid_arg "Array.blit"

let rec concat = function
  | [] -> [||]
  | first :: rest when length first = 0 -> concat rest
  | first :: _ as arrays ->
      let result = make (List.fold_left (fun total a -> total + length a) 0 arrays) (unsafe_get first 0) in
      let place start a =
        if length a > 0 then unsafe_blit a 0 result start (length a);
        start + length a
      in
      ignore (List.fold_left place 0 arrays);
      result

(* Traversals *)

let iter f a =
  for i = 0 to length a - 1 do
    f (unsafe_get a i)
  done

let iteri f a =
  for i = 0 to length a - 1 do
    f i (unsafe_get a i)
  done

let map f a = tabulate (length a) (fun i -> f (unsafe_get a i))
let mapi f a = tabulate (length a) (fun i -> f i (unsafe_get a i))
let map_inplace f a = iteri (fun i x -> unsafe_set a i (f x)) a
let mapi_inplace f a = iteri (fun i x -> unsafe_set a i (f i x)) a
let rec fold_from i f acc a = if i = length a then acc else fold_from (i + 1) f (f acc (unsafe_get a i)) a
let fold_left f acc a = fold_from 0 f acc a
let rec fold_down_from i f a acc = if i < 0 then acc else fold_down_from (i - 1) f a (f (unsafe_get a i) acc)
let fold_right f a acc = fold_down_from (length a - 1) f a acc

let fold_left_map f acc a =
  let acc = ref acc in
  let step x =
    let next, y = f !acc x in
    acc := next;
    y
  in
  let mapped = map step a in
  (!acc, mapped)

let common_length message a b = if length a = length b then length a else invalid_arg message

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let map2 f a b =
  let n = common_length "Array.map2: arrays must have the same length" a b in
  tabulate n (fun i -> f (unsafe_get a i) (unsafe_get b i))

let combine a b = tabulate (common_length "Array.combine" a b) (fun i -> (unsafe_get a i, unsafe_get b i))
let split pairs = (map fst pairs, map snd pairs)

(* Searching *)

let rec exists_index i n p = i < n && (p i || exists_index (i + 1) n p)
let exists p a = exists_index 0 (length a) (fun i -> p (unsafe_get a i))
let for_all p a = not (exists (fun x -> not (p x)) a)
let exists_pair caller p a b = exists_index 0 (common_length caller a b) (fun i -> p (unsafe_get a i) (unsafe_get b i))
let exists2 p a b = exists_pair "Array.exists2" p a b
let for_all2 p a b = not (exists_pair "Array.for_all2" (fun x y -> not (p x y)) a b)
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let rec find_map_from i f a =
  if i = length a then None else match f i (unsafe_get a i) with None -> find_map_from (i + 1) f a | found -> found

let find_mapi f a = find_map_from 0 f a
let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a

(* Conversions *)

let to_list a = fold_right (fun x list -> x :: list) a []

let of_list = function
  | [] -> [||]
  | first :: _ as list ->
      let result = make (List.length list) first in
      List.iteri (fun i x -> unsafe_set result i x) list;
      result

let rec seq_from i f a () = if i < length a then Seq.Cons (f i (unsafe_get a i), seq_from (i + 1) f a) else Seq.Nil
let to_seq a = seq_from 0 (fun _ x -> x) a
let to_seqi a = seq_from 0 (fun i x -> (i, x)) a
let of_seq seq = of_list (List.of_seq seq)

(* [sort] is a bottom-up heap sort on a ternary heap. It is not stable, and the algorithm is what fixes the order in
   which it leaves equal elements, so it has to be this one for programs to print what they print under OCaml. *)

(* The index of the greatest child of [parent] in a heap of [size] elements, or -1 for a leaf. *)
let greatest_child cmp a size parent =
  let first = (3 * parent) + 1 in
  if first >= size then -1
  else
    let[@inline] greater i j = if j < size && cmp (unsafe_get a i) (unsafe_get a j) < 0 then j else i in
    greater (greater first (first + 1)) (first + 2)

let rec sift_down cmp a size hole x =
  let child = greatest_child cmp a size hole in
  if child >= 0 && cmp (unsafe_get a child) x > 0 then begin
    unsafe_set a hole (unsafe_get a child);
    sift_down cmp a size child x
  end
  else unsafe_set a hole x

(* Moves the hole down to a leaf along the greatest children, and returns where it ends. *)
let rec sink_hole cmp a size hole =
  let child = greatest_child cmp a size hole in
  if child < 0 then hole
  else begin
    unsafe_set a hole (unsafe_get a child);
    sink_hole cmp a size child
  end

let rec sift_up cmp a hole x =
  let parent = (hole - 1) / 3 in
  if hole > 0 && cmp (unsafe_get a parent) x < 0 then begin
    unsafe_set a hole (unsafe_get a parent);
    sift_up cmp a parent x
  end
  else unsafe_set a hole x

let swap a i j =
  let x = unsafe_get a i in
  unsafe_set a i (unsafe_get a j);
  unsafe_set a j x

let sort cmp a =
  let n = length a in
  for parent = ((n + 1) / 3) - 1 downto 0 do
    sift_down cmp a n parent (unsafe_get a parent)
  done;
  for size = n - 1 downto 2 do
    let x = unsafe_get a size in
    unsafe_set a size (unsafe_get a 0);
    sift_up cmp a (sink_hole cmp a size 0) x
  done;
  if n > 1 then swap a 0 1

(* [stable_sort] is a merge sort with a buffer of half the length. *)

(* Merges [a.(i .. a_end - 1)] and [b.(j .. b_end - 1)] into [target] from [k]. *)
let rec merge_runs cmp a i a_end b j b_end target k =
  if i = a_end then unsafe_blit b j target k (b_end - j)
  else if j = b_end then unsafe_blit a i target k (a_end - i)
  else
    let x = unsafe_get a i and y = unsafe_get b j in
    if cmp x y <= 0 then begin
      unsafe_set target k x;
      merge_runs cmp a (i + 1) a_end b j b_end target (k + 1)
    end
    else begin
      unsafe_set target k y;
      merge_runs cmp a i a_end b (j + 1) b_end target (k + 1)
    end

let rec insert_into_run cmp target start hole x =
  if hole > start && cmp (unsafe_get target (hole - 1)) x > 0 then begin
    unsafe_set target hole (unsafe_get target (hole - 1));
    insert_into_run cmp target start (hole - 1) x
  end
  else unsafe_set target hole x

let longest_insertion_sort = 5

(* Leaves the [count] elements of [a] from [start], sorted, in [target] from [k], and scrambles their old place. *)
let rec sort_into cmp a start target k count =
  if count <= longest_insertion_sort then
    for i = 0 to count - 1 do
      insert_into_run cmp target k (k + i) (unsafe_get a (start + i))
    done
  else begin
    let front = count / 2 in
    let back = count - front in
    sort_into cmp a (start + front) target (k + front) back;
    sort_into cmp a start a (start + back) front;
    merge_runs cmp a (start + back) (start + count) target (k + front) (k + count) target k
  end

let stable_sort cmp a =
  let n = length a in
  if n <= longest_insertion_sort then sort_into cmp a 0 a 0 n
  else begin
    let front = n / 2 in
    let back = n - front in
    let buffer = make back (unsafe_get a 0) in
    sort_into cmp a front buffer 0 back;
    sort_into cmp a 0 a back front;
    merge_runs cmp a back n buffer 0 back a 0
  end

let fast_sort = stable_sort

let shuffle ~rand a =
  for last = length a - 1 downto 1 do
    let chosen = rand (last + 1) in
    if chosen < 0 || chosen > last then
      invalid_arg
        ("Array.shuffle: 'rand " ^ string_of_int (last + 1) ^ "' returned " ^ string_of_int chosen
       ^ ", out of expected range [0; " ^ string_of_int last ^ "]");
    swap a last chosen
  done
