-- Posts a body with $ID replaced by a random id or cursor and $N by a random number, and checks every answer.
local threads, ids = {}, {}
local template, expected
wrong = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  template, expected = args[1], args[2]
  for id in io.lines(args[3]) do ids[#ids + 1] = id end
  math.randomseed(tonumber(args[4]))
end

function request()
  local body = template:gsub('%$ID', ids[math.random(#ids)]):gsub('%$N', math.random(100, 999999))
  return wrk.format('POST', nil, nil, body)
end

function response(status, headers, body)
  if status ~= 200 or body:sub(1, 8) ~= '{"data":' or not body:find(expected, 1, true) then wrong = wrong + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"rate":%f,"p99":%f,"wrong":%d}\n', summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1000, threads[1]:get('wrong') + errors.connect + errors.read + errors.write + errors.timeout))
end
