-- An author's session, through Neovim's own commands wherever it has one. The first step that fails
-- ends Neovim with status 1.

local function write(name, lines)
  vim.fn.mkdir(vim.fs.dirname(name), "p")
  vim.fn.writefile(lines, name)
end

local function text(name)
  return vim.api.nvim_buf_get_lines(vim.fn.bufnr(name or "%"), 0, -1, true)
end

-- The server answers in its own time, so each expectation waits until it holds.
local function expect(what, expected, actual)
  local holds = vim.wait(20000, function()
    return vim.deep_equal(actual(), expected)
  end, 10)
  assert(
    holds,
    ("%s: expected %s, found %s"):format(what, vim.inspect(expected), vim.inspect(actual()))
  )
  io.write("ok  ", what, "\n")
end

local function each(items, pick)
  return vim.tbl_map(pick, items)
end

local function findings(name)
  return function()
    return each(vim.diagnostic.get(vim.fn.bufnr(name)), function(it)
      return ("%d:%d %s"):format(it.lnum + 1, it.col, it.code)
    end)
  end
end

local function line(number, name)
  return function()
    return text(name)[number]
  end
end

local function listed(list)
  return function()
    return each(list(), function(it)
      return ("%s:%d"):format(vim.fs.basename(vim.fn.bufname(it.bufnr)), it.lnum)
    end)
  end
end

local function client()
  return vim.lsp.get_clients({ bufnr = 0, name = "spanmark" })[1]
end

local function go(name, row, column)
  vim.cmd("silent! cclose | silent! lclose")
  vim.cmd.drop(name)
  assert(vim.wait(20000, client), "the server did not attach")
  vim.api.nvim_win_set_cursor(0, { row, column })
end

local function ask(method, params)
  params = params or vim.lsp.util.make_position_params(0, client().offset_encoding)
  local response = assert(client():request_sync(method, params, 20000, vim.fn.bufnr()))
  assert(not response.err, vim.inspect(response.err))
  return response.result
end

local function check_findings()
  go("docs/index.md", 1, 0)
  expect(
    "findings on opening",
    { "5:5 reversed-link", "7:10 missing-picture" },
    findings("index.md")
  )
  write("docs/logo.png", {})
  expect("a file that appears", { "5:5 reversed-link" }, findings("index.md"))

  go("docs/index.md", 5, 6)
  vim.lsp.buf.code_action({ apply = true, context = { only = { "quickfix" }, diagnostics = {} } })
  expect("a quick fix", "😀 [the guide](guide.md)", line(5))
  expect("findings after an edit", {}, findings("index.md"))

  go("docs/guide.md", 3, 0)
  vim.cmd("normal! A now")
  expect("unsaved text in another file", { "3:18 missing-anchor" }, findings("index.md"))
  vim.cmd("silent undo")
  expect("and its undoing", {}, findings("index.md"))

  write("spanmark.toml", { "dialect = 'github'", "[lint]", "enable = ['MD059']" })
  expect("a change of settings", { "3:11 vague-link-text" }, findings("index.md"))
end

local function check_navigation()
  go("docs/index.md", 3, 20)
  expect("hover", "`docs/guide.md`\n\n## Set up\n\n* one\n* two", function()
    return ask("textDocument/hover").contents.value
  end)
  expect("links", { "guide.md#L3", "guide.md", "logo.png" }, function()
    return each(ask("textDocument/documentLink"), function(it)
      return vim.fs.basename(it.target)
    end)
  end)
  vim.lsp.buf.definition()
  expect("go to definition", { "guide.md", 3 }, function()
    return { vim.fn.expand("%:t"), vim.fn.line(".") }
  end)
  vim.lsp.buf.references()
  expect("references", { "guide.md:3", "index.md:3", "faq.md:1" }, listed(vim.fn.getqflist))
end

local function check_structure()
  go("docs/guide.md", 1, 0)
  vim.lsp.buf.workspace_symbol("home")
  expect("workspace symbols", { "index.md:1" }, listed(vim.fn.getqflist))
  go("docs/guide.md", 1, 0)
  vim.lsp.buf.document_symbol()
  expect(
    "outline",
    { "guide.md:1", "guide.md:3" },
    listed(function()
      return vim.fn.getloclist(0)
    end)
  )

  go("docs/guide.md", 5, 3)
  vim.cmd("setlocal foldlevel=9 foldmethod=expr foldexpr=v:lua.vim.lsp.foldexpr()")
  expect("folds", { 1, 2, 3 }, function()
    return each({ 1, 3, 5 }, vim.fn.foldlevel)
  end)
  vim.lsp.buf.selection_range(3)
  expect("a grown selection", { 5, 6 }, function()
    return { vim.fn.line("v"), vim.fn.line(".") }
  end)
  vim.cmd("normal! \27")

  vim.lsp.buf.format({ timeout_ms = 20000 })
  expect("formatting", { "# Guide", "", "## Set up", "", "- one", "- two" }, text)
end

local function check_changes()
  go("docs/guide.md", 3, 4)
  vim.lsp.buf.rename("Café & tea")
  expect(
    "a heading's link in an open file",
    "😀 Start [here](guide.md#cafe-tea).",
    line(3, "index.md")
  )
  expect("and in another", "[Set up](../guide.md#cafe-tea)", line(1, "faq.md"))

  go("docs/index.md", 5, 20)
  vim.lsp.buf.rename("more/manual.md")
  expect("a moved file's links", "[Set up](manual.md#cafe-tea)", line(1, "faq.md"))
  expect("the move", { 0, 1 }, function()
    return each({ "docs/guide.md", "docs/more/manual.md" }, vim.fn.filereadable)
  end)

  local old, new = vim.fn.getcwd() .. "/docs/more", vim.fn.getcwd() .. "/docs/help"
  local files = { { oldUri = vim.uri_from_fname(old), newUri = vim.uri_from_fname(new) } }
  vim.lsp.util.apply_workspace_edit(
    ask("workspace/willRenameFiles", { files = files }),
    client().offset_encoding
  )
  vim.lsp.util.rename(old, new)
  expect("a moved folder's links", "😀 [the guide](help/manual.md)", line(5, "index.md"))
  expect("no link broken by all that", { "3:11 vague-link-text" }, findings("index.md"))

  go("docs/index.md", 1, 0)
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "😀 [a](help/manual.md#ca)" })
  vim.api.nvim_win_set_cursor(0, { 8, #text()[8] - 1 })
  vim.lsp.util.apply_text_edits(
    { ask("textDocument/completion").items[1].textEdit },
    vim.fn.bufnr(),
    client().offset_encoding
  )
  expect("completion", "😀 [a](help/manual.md#cafe-tea)", line(8))
end

write("mkdocs.yml", { "site_name: A" })
write("docs/index.md", {
  "# Home",
  "",
  "😀 Start [here](guide.md#set-up).",
  "",
  "😀 (the guide)[guide.md]",
  "",
  "![A logo](logo.png)",
})
write("docs/guide.md", { "# Guide", "", "## Set up", "", "* one", "* two" })
write("docs/more/faq.md", { "[Set up](../guide.md#set-up)" })

vim.schedule(function()
  local passed, failure = pcall(function()
    check_findings()
    check_navigation()
    check_structure()
    check_changes()
  end)
  if not passed then
    io.write("FAILED  ", failure, "\n")
  end
  vim.cmd(passed and "qall!" or "cquit! 1")
end)
