// Excel's number formats. The build starts the library at its first use, which plain text and whole numbers never come to.
export { format, isDateFormat } from 'numfmt';
