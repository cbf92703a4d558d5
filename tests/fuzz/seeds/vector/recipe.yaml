version: 1
panel: small.yaml
recipe: {violate: "h.total:max", pattern: noise, frames: 2, jitter: 5ps, legs: both}
expect: {fail: [h.total], frames: 2, picture: sent, hash: 0123456789abcdef, measured: {h.total: {min: 31}}}
