.PHONY: build run test lint clean

run: build
	node tools/examples/shipping/run.js

build: node_modules/.package-lock.json
	npm run --silent build

test: build
	npm test --silent

lint: build
	npm run --silent lint

clean:
	rm -rf dist compiler/syntax/grammar.generated.ts

node_modules/.package-lock.json: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
