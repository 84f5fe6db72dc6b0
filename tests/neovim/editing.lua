-- Uses the server through Neovim's own commands, and looks at the buffer.

local function await(what, condition)
  assert(vim.wait(20000, condition, 10), "never happened: " .. what)
end

local function line(number)
  return vim.fn.getline(number)
end

local function edit()
  await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  assert(found.code == "E0201" and line(2):sub(found.col + 1, found.end_col) == "=", vim.inspect(found))

  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.api.nvim_win_set_cursor(0, { 2, found.col })
  vim.lsp.buf.code_action()
  await("the fix", function() return line(2) == "begin {😀} total := 1;" and #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 3, 5 })
  vim.lsp.buf.definition()
  await("the jump", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 1, 4 }) end)

  vim.lsp.buf.rename("größe")
  await("the new name", function() return line(2) == "begin {😀} größe := 1;" and line(3) == "  ! größe" end)

  vim.api.nvim_buf_set_text(0, 2, 2, 2, 3, { "{é}", "! other +" })
  await("an undeclared name", function()
    local first = vim.diagnostic.get(0)[1]
    return first ~= nil and first.code == "E0301" and first.lnum == 3 and first.col == 2
  end)
end

local passed, why = pcall(edit)
io.stdout:write(passed and "Neovim: ok\n" or why .. "\n")
vim.cmd(passed and "qall!" or "cquit")
