let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"
let take text count = String.sub text 0 count

let concat directory name =
  if directory = "" || String.ends_with ~suffix:dir_sep directory then directory ^ name else directory ^ dir_sep ^ name

let is_relative path = not (String.starts_with ~prefix:dir_sep path)

let is_implicit path =
  is_relative path && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

let check_suffix path suffix = String.ends_with ~suffix path

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then Some (take path (String.length path - String.length suffix)) else None

let chop_suffix path suffix =
  match chop_suffix_opt ~suffix path with Some stem -> stem | None -> invalid_arg "Filename.chop_suffix"

(* The start of the run of characters that ends before [stop] and satisfies the test. *)
let rec run_start holds path stop = if stop > 0 && holds path.[stop - 1] then run_start holds path (stop - 1) else stop
let before_slashes = run_start (fun c -> c = '/')
let before_name = run_start (fun c -> c <> '/')

let basename path =
  let stop = before_slashes path (String.length path) in
  let start = before_name path stop in
  if path = "" then current_dir_name else if stop = 0 then dir_sep else String.sub path start (stop - start)

let dirname path =
  match before_slashes path (before_name path (before_slashes path (String.length path))) with
  | 0 -> if is_relative path then current_dir_name else dir_sep
  | stop -> take path stop

(* The dots that begin a name start no extension. *)
let stem_length path =
  let dot = run_start (fun c -> c <> '.' && c <> '/') path (String.length path) - 1 in
  if dot >= 0 && path.[dot] = '.' && run_start (fun c -> c = '.') path dot > before_name path dot then dot
  else String.length path

let remove_extension path = take path (stem_length path)
let extension path = String.sub path (stem_length path) (String.length path - stem_length path)
let chop_extension path = if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path
let quote word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command command ?stdin ?stdout ?stderr arguments =
  let redirect operator = function None -> "" | Some path -> operator ^ quote path in
  let errors = if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr in
  String.concat " " (List.map quote (command :: arguments)) ^ redirect " <" stdin ^ redirect " >" stdout ^ errors

(* Temporary files *)

external entropy : unit -> int array = "pc_sys_random_seed" [@@noalloc]

let temp_dir_key =
  Domain.DLS.new_key ~split_from_parent:Fun.id (fun () -> Option.value (Sys.getenv_opt "TMPDIR") ~default:"/tmp")

let get_temp_dir_name () = Domain.DLS.get temp_dir_key
let set_temp_dir_name path = Domain.DLS.set temp_dir_key path

let with_fresh_name directory prefix suffix create =
  let rec attempt tries_left =
    let digits = Percaml_format.convert_int 'x' 0 0 6 (Array.get (entropy ()) 0 land 0xFF_FFFF) in
    let path = concat directory (prefix ^ digits ^ suffix) in
    try (path, create path) with Sys_error _ when tries_left > 0 -> attempt (tries_left - 1)
  in
  attempt 20

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir = get_temp_dir_name ()) prefix suffix =
  with_fresh_name temp_dir prefix suffix (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms)

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?(temp_dir = get_temp_dir_name ()) ?(perms = 0o700) prefix suffix =
  fst (with_fresh_name temp_dir prefix suffix (fun path -> Sys.mkdir path perms))
