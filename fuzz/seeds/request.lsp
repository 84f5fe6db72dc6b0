Content-Length: 62

{"id":1,"method":"textDocument/hover","params":{"a":"\ud83d"}}