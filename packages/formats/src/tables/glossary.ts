// Headers in other languages, put into English so that one set of patterns serves all. Only a whole
// header is translated, since a single word of it, such as "Wahl", may as well be somebody's name.

const ORDINALS = [
  'erst(e|er)?|premiere?|primer[ao]?|primeir[ao]|prima|eerste|一',
  'zweit(e|er)?|deuxieme|seconde?|segund[ao]|seconda|tweede|二',
  'dritt(e|er)?|troisieme|tercer[ao]?|terceir[ao]|terza|derde|三',
  'viert(e|er)?|quatrieme|cuart[ao]|quart[ao]|vierde|四',
  'funft(e|er)?|cinquieme|quint[ao]|vijfde|五',
].map((forms) => new RegExp(`^(${forms})$`));
const CHOICE =
  '(?:wahl|wunsch|prioritat|choix|voeux?|vœux?|opcion|eleccion|preferencia|opcao|escolha|scelta|preferenza|keuze|voorkeur|希望|志望|志愿|志願)';
const COUNTED_CHOICE = new RegExp(
  `^(?:第 ?)?(\\S+?) ?${CHOICE}$|^${CHOICE} (?:n |no |nr )?(\\d+)$`,
);

const SEATS =
  '(teilnehmer(zahl|innen)?|anzahl|platze|schuler|effectif|places|eleves|etudiants|plazas|cupos?|alumnos|estudiantes|vagas|posti|plaatsen|aantal)';

/** By English header: what it is in German, French, Spanish, Portuguese, Italian, Dutch, Chinese and Japanese. */
const HEADERS = Object.entries({
  capacity: `kapazitat|capacite|capacidade?|capacita|capaciteit|(anzahl )?platze|plazas|cupos?|vagas|posti|plaatsen|effectif|maxim[ao]|massimo|max(imale?)? ?${SEATS}|${SEATS} max(imum|imal|imo)?|定員|容量|名额|人数上限`,
  minimum: `minim[ao]|(mindest|min(imale?)?) ?${SEATS}|${SEATS} min(imum|imal|imo)?|人数下限`,
  supervisor:
    'betreuer(in)?|betreuung|dozent(in)?|encadrante?|tuteur|profesora?|orientadora?|relatore|begeleider|指導教員|导师',
  name: 'vor und nachname|nom (et )?prenom|prenom (et )?nom|nom complet|nombre( completo| y apellidos?)?|nome( completo| e cognome)?|naam|氏名|名前|姓名',
  'first name': 'vorname|prenom|voornaam',
  'last name': 'nachname|familienname|nom( de famille)?|apellidos?|sobrenome|cognome|achternaam',
  'registration number':
    'matrikel ?(nummer|nr)|numero (d )?etudiant|matricula|matricola|studentnummer|学籍番号|学号',
  email: '(direccion de )?correo( electronico)?|courriel|e mailadres|メールアドレス|邮箱',
  class: 'klasse|classe|clase|turma|klas|班级',
  'start time': 'startzeit|heure de debut|hora de inicio|begintijd',
  'completion time': 'fertigstellungszeit|heure de fin|hora de finalizacion|tijd van voltooien',
  timestamp:
    'zeitstempel|horodateur|marca temporal|carimbo de data hora|informazioni cronologiche|tijdstempel|タイムスタンプ|时间戳记',
}).map(
  ([english, forms]) =>
    [english, new RegExp(`^(${forms.normalize('NFD').replace(/\p{M}/gu, ' ')})$`)] as const,
);

/** `words` are lower-case and without accents. Those that are not known stay as they are. */
export function inEnglish(words: string): string {
  const [, before, after] = COUNTED_CHOICE.exec(words) ?? [];
  const count = before ?? after;
  if (count === undefined) return HEADERS.find(([, forms]) => forms.test(words))?.[0] ?? words;
  const ordinal = ORDINALS.findIndex((forms) => forms.test(count)) + 1 || parseInt(count);
  return ordinal > 0 ? `choice ${ordinal}` : words;
}
