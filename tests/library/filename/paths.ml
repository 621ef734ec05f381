open Filename

let () =
  [ ""; "/"; "//"; "a"; "a/"; "/a"; "//a//b.c//"; "./a.b.c"; "../.a"; "a.b/c"; "..a"; "a/..b.c"; "a."; "."; "it's" ]
  |> List.iter (fun path ->
         Printf.printf "%s: [%s] [%s] [%s] [%s] %b %b %s\n" (quote path) (dirname path) (basename path) (extension path)
           (remove_extension path) (is_relative path) (is_implicit path) (concat path "x"));
  print_endline (quote_command "a b" ~stdin:"i" ~stdout:"o" ~stderr:"o" [ "c'd" ]);
  let folder = temp_dir ~temp_dir:"." "d" "" in
  let path = temp_file ~temp_dir:folder "f" ".txt" in
  Printf.printf "%b %d\n" (Sys.is_regular_file path) (String.length (basename path))
