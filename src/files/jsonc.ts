// The parser of JSON with comments. The build starts it at its first use, which a built-in layout never comes to.
export { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
