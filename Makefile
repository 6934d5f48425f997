.PHONY: run test build lint test-sweeps test-browser test-package record size fuzz bench bench-limits playground server clean

# A realistic script on example data: compile, save, load, execute.
run: build
	node dist/tools/examples/shipping/run.js

# Mocha by itself leaves a core idle.
JOBS ?= $(shell node --print 'os.availableParallelism()')
test: build
	npm test --silent -- --parallel --jobs $(JOBS)

# The exhaustive tests, which take minutes. With RUNAWAYS=PATTERN, only the runaway scripts whose names match.
test-sweeps: build
	npx mocha --no-package --timeout 120000 'spec/**/*.sweep.js' $(if $(RUNAWAYS),--grep 'every runaway')

build: dist/.built

# Folders count too, since only they show that a file has gone. The stamp has the time of the start.
SOURCES := $(shell find runtime compiler vm tools \( -name node_modules -o -name dist -o -name '*.generated.ts' \) -prune -o -print)
dist/.built: node_modules/.package-lock.json package.json tsconfig.json rollup.config.js $(SOURCES)
	@mkdir -p dist && touch $@.new
	npm run --silent build
	@mv $@.new $@

lint: build
	npm run --silent lint

# The playground, and a sample of the conformance cases, in the Chromium on PATH or in $CHROMIUM.
test-browser: build
	node tools/playground/build.js
	npx mocha --no-package --timeout 120000 'spec/**/*.browser.js'

# Installs the packed and the cloned package outside the checkout, and uses them; checks its size and its surface.
test-package: build tools/package/jest/node_modules/.package-lock.json
	npx mocha --no-package --timeout 600000 'spec/**/*.package.js'

# Records the public surface in spec/surface, and the entries in package.json.
record:
	node tools/package/manifest.js
	$(MAKE) build
	node tools/package/record.js

# What each entry costs a browser, and what takes the room.
size: build
	node tools/package/size.js

# The property tests with new seeds, for FUZZ_MINUTES in all.
FUZZ_MINUTES ?= 10
fuzz: build
	FUZZ_MINUTES=$(FUZZ_MINUTES) npx mocha --no-package --timeout 0 'spec/properties/*.spec.js'

# Speed beside the peers, which only this target installs.
bench: build tools/bench/node_modules/.package-lock.json
	node tools/bench/speed.js $(ARGS)
	node --expose-gc tools/bench/rule-sets.js
	node tools/bench/language.js

# What the limits hold hostile scripts to, the heap of a long-running host, and how compiling scales.
bench-limits: build
	node tools/bench/runaways.js
	node --expose-gc tools/bench/soak.js
	node --expose-gc tools/bench/scaling.js

playground: build
	node tools/playground/build.js
	node tools/playground/serve.js

server: build
	node dist/tools/examples/server/main.js

clean:
	rm -rf dist tools/playground/dist compiler/syntax/grammar.generated.ts

%/node_modules/.package-lock.json: %/package.json %/package-lock.json
	npm ci --prefix $* --ignore-scripts --no-audit --no-fund

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
