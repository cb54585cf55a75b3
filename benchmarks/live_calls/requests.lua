-- A script for wrk, with one thread. It sends new calls, and counts the answers that do what was asked.

local BODIES = {
  authorise = '{"tenant_id":%s,"uuid":"%s-%d","destination_number":"+%d55501"}',
  post = '{"tenant_id":%s,"uuid":"%s-%d","destination_number":"+%d55501","caller_number":"201","direction":"outbound",'
    .. '"disposition":"ANSWERED","duration_seconds":95}',
}
local PATHS = { authorise = "/api/calls/authorize", post = "/api/cdrs" }
local GOOD = { authorise = '"allowed":true', post = '"cost":"0.0' }
local kind, run, first_prefix, prefixes, tenants, sender
local sent = 0
good, bad, last_bad = 0, 0, ""

function setup(thread)
  sender = thread
end

function init(args)
  kind, run, first_prefix, prefixes = args[1], args[2], tonumber(args[3]), tonumber(args[4])
  tenants = { unpack(args, 5) }
  wrk.headers["Content-Type"] = "application/json"
end

function request()
  sent = sent + 1
  local body = BODIES[kind]:format(tenants[sent % #tenants + 1], run, sent, first_prefix + sent * 7919 % prefixes)
  return wrk.format("POST", PATHS[kind], nil, body)
end

function response(status, headers, body)
  if status < 300 and body:find(GOOD[kind], 1, true) then
    good = good + 1
  else
    bad, last_bad = bad + 1, status .. " " .. body
  end
end

function done(summary)
  local errors = summary.errors
  local failed = sender:get("bad") + errors.connect + errors.read + errors.write + errors.timeout
  print(("RESULT %d %d %d %s"):format(sender:get("good"), summary.duration, failed, sender:get("last_bad")))
end
