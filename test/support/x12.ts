export const ISA =
  'ISA*00*          *00*          *ZZ*SENDER         *ZZ*RECEIVER       *200101*1200*^*00501*000000001*0*P*:';

/** An interchange of one transaction. Each member is their segments, with `~` between. */
export function x12(action: string, ...members: string[]): string {
  const body = [
    'ST*834*1*005010X220A1',
    `BGN*00*1*20200101*1200****${action}`,
    'N1*P5*ACME FOODS*FI*1',
    'N1*IN*PAYER*FI*2',
  ];
  body.push(...members.flatMap((member) => member.split(/\s*~\s*/)));
  return [
    ISA,
    'GS*BE*S*R*20200101*1200*1*X*005010X220A1',
    ...body,
    `SE*${body.length + 1}*1`,
    'GE*1*1',
    'IEA*1*000000001',
    '',
  ].join('~');
}
