export { javaLibrary } from '../runtime/library/java/index.js';
