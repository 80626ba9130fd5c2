export interface SignupMessages {
  /** The tag of this language. It chooses the wording of the mail, and whether 3/4/1980 has the day first. */
  language: string;
  progress: string;
  find: string;
  prove: string;
  review: string;
  done: string;

  findTitle: string;
  findIntro: string;
  birthDateHint: string;
  next: string;
  back: string;
  cancel: string;
  emptyForm: string;

  proveTitle: string;
  proveIntro: string;
  memberIdHint: string;
  planHint: (plan: string) => string;
  useMemberId: string;
  sendCode: string;
  sendCodeAgain: string;
  enterCode: string;
  code: string;
  codeSent: string;
  codeSentAgain: string;
  otherWays: string;
  noTriesLeft: string;

  reviewTitle: string;
  reviewIntro: string;
  emptyTitle: string;
  emptyIntro: string;
  agentTitle: string;
  agentIntro: string;
  fromRecord: string;
  changed: string;
  requiredHint: string;
  notMe: string;
  submit: string;

  doneTitle: string;
  doneIntro: string;
  alreadyTitle: string;
  alreadyIntro: string;
  reference: string;

  problemTitle: string;
  required: (label: string) => string;
  invalid: (label: string) => string;
  noName: string;
  invalidDate: string;
  invalidEmail: string;
  wrongProof: string;
  noConsent: string;
  unavailable: string;
  rateLimited: (seconds: number) => string;
}

export const signupEn: SignupMessages = {
  language: 'en',
  progress: 'Signup steps',
  find: 'Find',
  prove: 'Confirm',
  review: 'Review',
  done: 'Done',

  findTitle: 'Find your record',
  findIntro: 'We use these to fill in the form for you. If you have one name only, leave the other empty.',
  birthDateHint: 'Such as 3/27/1985',
  next: 'Continue',
  back: 'Change my details',
  cancel: 'Cancel',
  emptyForm: 'Use an empty form',

  proveTitle: 'Confirm it’s you',
  proveIntro: 'To keep records private, we show nothing until you do, not even whether we found one.',
  memberIdHint: 'It is on your member card.',
  planHint: (plan) => `Plan: ${plan}`,
  useMemberId: 'Use my member ID',
  sendCode: 'Email me a code',
  sendCodeAgain: 'Send a new code',
  enterCode: 'Enter my code',
  code: 'Six-digit code',
  codeSent: 'If we have an email address for you, a code is on its way. It lasts ten minutes.',
  codeSentAgain: 'If we have an email address for you, a new code is on its way. Use the latest.',
  otherWays: 'Other ways to go on',
  noTriesLeft: 'We could not confirm it’s you. Check your details and try again, or use an empty form.',

  reviewTitle: 'Check your details',
  reviewIntro: 'We filled in what we have. Change anything that is out of date.',
  emptyTitle: 'Enter your details',
  emptyIntro: 'We will match them to your record afterwards. Give an email or phone so that we can reach you.',
  agentTitle: 'Check the details with the caller',
  agentIntro: 'Changes are kept with the signup. The roster stays as it is.',
  fromRecord: 'From the record',
  changed: 'Changed',
  requiredHint: 'Required',
  notMe: 'This isn’t me',
  submit: 'Sign up',

  doneTitle: 'Signup complete',
  doneIntro: 'Keep this number in case there are questions.',
  alreadyTitle: 'Already signed up',
  alreadyIntro: 'The earlier signup stands, and nothing was changed.',
  reference: 'Reference number',

  problemTitle: 'There is a problem',
  required: (label) => `${label} is required.`,
  invalid: (label) => `${label} does not look right.`,
  noName: 'Enter a first name, a last name or both.',
  invalidDate: 'Enter a real birth date, such as 3/27/1985.',
  invalidEmail: 'Enter an email address such as name@example.com.',
  wrongProof: 'We could not confirm that. Check it, and the details you gave.',
  noConsent: 'Tick the box to agree.',
  unavailable: 'We cannot reach the service just now. What you typed is still here: please try again.',
  rateLimited: (seconds) => `Too many tries. Please try again in ${seconds} s.`,
};

export const signupEs: SignupMessages = {
  language: 'es',
  progress: 'Pasos de la inscripción',
  find: 'Buscar',
  prove: 'Confirmar',
  review: 'Revisar',
  done: 'Listo',

  findTitle: 'Busque su registro',
  findIntro: 'Con estos datos rellenamos el formulario. Si tiene un solo nombre, deje el otro campo vacío.',
  birthDateHint: 'Por ejemplo, 27/3/1985',
  next: 'Continuar',
  back: 'Cambiar mis datos',
  cancel: 'Cancelar',
  emptyForm: 'Usar un formulario vacío',

  proveTitle: 'Confirme su identidad',
  proveIntro: 'Por privacidad, hasta entonces no mostramos nada, ni siquiera si hay un registro.',
  memberIdHint: 'Está en su tarjeta de miembro.',
  planHint: (plan) => `Plan: ${plan}`,
  useMemberId: 'Usar mi ID de miembro',
  sendCode: 'Recibir un código por correo',
  sendCodeAgain: 'Recibir un código nuevo',
  enterCode: 'Escribir mi código',
  code: 'Código de seis dígitos',
  codeSent: 'Si tenemos su correo electrónico, recibirá un código. Dura diez minutos.',
  codeSentAgain: 'Si tenemos su correo electrónico, recibirá un código nuevo. Use el último.',
  otherWays: 'Otras formas de continuar',
  noTriesLeft: 'No pudimos confirmar su identidad. Revise sus datos o use un formulario vacío.',

  reviewTitle: 'Revise sus datos',
  reviewIntro: 'Rellenamos lo que tenemos. Cambie lo que no esté al día.',
  emptyTitle: 'Escriba sus datos',
  emptyIntro: 'Después los asociaremos a su registro. Indique un correo o teléfono de contacto.',
  agentTitle: 'Revise los datos con quien llama',
  agentIntro: 'Los cambios se guardan con la inscripción. El registro no cambia.',
  fromRecord: 'Del registro',
  changed: 'Modificado',
  requiredHint: 'Obligatorio',
  notMe: 'No soy yo',
  submit: 'Inscribirse',

  doneTitle: 'Inscripción completada',
  doneIntro: 'Guarde este número por si hay preguntas.',
  alreadyTitle: 'Ya hay una inscripción',
  alreadyIntro: 'La inscripción anterior sigue vigente, sin cambios.',
  reference: 'Número de referencia',

  problemTitle: 'Hay un problema',
  required: (label) => `Complete el campo «${label}».`,
  invalid: (label) => `Revise el campo «${label}».`,
  noName: 'Escriba el nombre, los apellidos o ambos.',
  invalidDate: 'Escriba una fecha de nacimiento real, como 27/3/1985.',
  invalidEmail: 'Escriba un correo electrónico como nombre@example.com.',
  wrongProof: 'No pudimos confirmarlo. Revíselo, y también sus datos.',
  noConsent: 'Marque la casilla para aceptar.',
  unavailable: 'El servicio no responde. Lo que escribió sigue aquí: inténtelo de nuevo.',
  rateLimited: (seconds) => `Demasiados intentos. Inténtelo de nuevo en ${seconds} s.`,
};

export const signupZh: SignupMessages = {
  language: 'zh',
  progress: '注册步骤',
  find: '查找',
  prove: '验证',
  review: '核对',
  done: '完成',

  findTitle: '查找您的记录',
  findIntro: '我们将据此为您填写表格。如果只有姓或名，另一栏可留空。',
  birthDateHint: '例如 1985-3-27',
  next: '继续',
  back: '修改我的信息',
  cancel: '取消',
  emptyForm: '使用空白表格',

  proveTitle: '验证您的身份',
  proveIntro: '为保护隐私，验证前我们不会显示任何信息，包括是否找到记录。',
  memberIdHint: '见您的会员卡。',
  planHint: (plan) => `计划：${plan}`,
  useMemberId: '使用会员编号',
  sendCode: '发送验证码到邮箱',
  sendCodeAgain: '重新发送验证码',
  enterCode: '输入验证码',
  code: '六位验证码',
  codeSent: '如果记录中有您的邮箱，您将收到验证码，十分钟内有效。',
  codeSentAgain: '如果记录中有您的邮箱，您将收到新的验证码，请使用最新的。',
  otherWays: '其他方式',
  noTriesLeft: '无法验证您的身份。请核对信息后重试，或使用空白表格。',

  reviewTitle: '核对您的信息',
  reviewIntro: '已填入记录中的信息，如有变动请修改。',
  emptyTitle: '填写您的信息',
  emptyIntro: '我们稍后会核对您的记录。请留下邮箱或电话以便联系。',
  agentTitle: '与来电者核对信息',
  agentIntro: '修改随注册保存，名册不变。',
  fromRecord: '来自记录',
  changed: '已修改',
  requiredHint: '必填',
  notMe: '这不是我',
  submit: '注册',

  doneTitle: '注册完成',
  doneIntro: '请保存此编号，以便查询。',
  alreadyTitle: '已经注册过',
  alreadyIntro: '之前的注册仍然有效，未作修改。',
  reference: '注册编号',

  problemTitle: '出现问题',
  required: (label) => `请填写${label}。`,
  invalid: (label) => `请核对${label}。`,
  noName: '请填写姓或名。',
  invalidDate: '请填写有效的出生日期，例如 1985-3-27。',
  invalidEmail: '请填写有效的邮箱，例如 name@example.com。',
  wrongProof: '无法验证，请核对此项及您填写的信息。',
  noConsent: '请勾选以表示同意。',
  unavailable: '暂时无法连接服务。您填写的内容仍在，请重试。',
  rateLimited: (seconds) => `尝试次数过多，请 ${seconds} 秒后重试。`,
};
