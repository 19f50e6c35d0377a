import { learnKey } from "../base/keysyms.ts";

/**
 * The X keysyms that GTK reads for characters beyond Latin-1, less capitals, by the start of their names. `@` gives the
 * code of the next one in hexadecimal, and those after it count on. A slash stands between names for one character.
 */
const CHARACTERS = {
  Arabic_: `@60c comma @61b semicolon @61f question_mark @621 hamza maddaonalef hamzaonalef hamzaonwaw hamzaunderalef
    hamzaonyeh alef beh tehmarbuta teh theh jeem hah khah dal thal ra zain seen sheen sad dad tah zah ain ghain @640
    tatweel feh qaf kaf lam meem noon ha/heh waw alefmaksura yeh fathatan dammatan kasratan fatha damma kasra shadda
    sukun madda_above hamza_above hamza_below @660 0 1 2 3 4 5 6 7 8 9 percent @670 superscript_alef @679 tteh @67e
    peh @686 tcheh @688 ddal @691 rreh @698 jeh @6a4 veh @6a9 keheh @6af gaf @6ba noon_ghunna @6be heh_doachashmee
    @6c1 heh_goal @6cc farsi_yeh @6d2 yeh_baree @6d4 fullstop`,
  Armenian_: `@55a apostrophe accent/shesht exclam/amanak separation_mark/but question/paruyk @561 ayb ben gim da
    yech za e at to zhe ini lyun khe tsa ken ho dza ghat tche men hi nu sha vo cha pe je ra se vev tyun re tso vyun
    pyur ke o fe ligature_ew @589 full_stop/verjaket hyphen/yentamna`,
  Cyrillic_: `@430 a be ve ghe de ie zhe ze i shorti ka el em en o pe er es te u ef ha tse che sha shcha hardsign
    yeru softsign e yu ya @451 io @458 je lje nje @45f dzhe @493 ghe_bar @497 zhe_descender @49b ka_descender @49d
    ka_vertstroke @4a3 en_descender @4af u_straight @4b1 u_straight_bar @4b3 ha_descender @4b7 che_descender @4b9
    che_vertstroke @4bb shha @4d9 schwa @4e3 i_macron @4e9 o_bar @4ef u_macron`,
  Farsi_: `@6cc yeh @6f0 0 1 2 3 4 5 6 7 8 9`,
  Georgian_: `@10d0 an ban gan don en vin zen tan in kan las man nar on par zhar rae san tar un phar khar ghan qar
    shin chin can jil cil char xan jhan hae he hie we har hoe fi`,
  Greek_: `@385 accentdieresis @390 iotaaccentdieresis @3ac alphaaccent epsilonaccent etaaccent iotaaccent
    upsilonaccentdieresis alpha beta gamma delta epsilon zeta eta theta iota kappa lamda/lambda mu nu xi omicron pi
    rho finalsmallsigma sigma tau upsilon phi chi psi omega IOTAdiaeresis/iotadieresis upsilondieresis omicronaccent
    upsilonaccent omegaaccent @2015 horizbar`,
  Hangul_: `@3131 Kiyeog SsangKiyeog KiyeogSios Nieun NieunJieuj NieunHieuh Dikeud SsangDikeud Rieul RieulKiyeog
    RieulMieum RieulPieub RieulSios RieulTieut RieulPhieuf RieulHieuh Mieum Pieub SsangPieub PieubSios Sios SsangSios
    Ieung Jieuj SsangJieuj Cieuc Khieuq Tieut Phieuf Hieuh A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI
    I @316d RieulYeorinHieuh @3171 SunkyeongeumMieum @3178 SunkyeongeumPieub @317f PanSios @3184 SunkyeongeumPhieuf
    @3186 YeorinHieuh @318d AraeA AraeAE`,
  Hangul_J_: `@11a8 Kiyeog SsangKiyeog KiyeogSios Nieun NieunJieuj NieunHieuh Dikeud Rieul RieulKiyeog RieulMieum
    RieulPieub RieulSios RieulTieut RieulPhieuf RieulHieuh Mieum Pieub PieubSios Sios SsangSios Ieung Jieuj Cieuc
    Khieuq Tieut Phieuf Hieuh @11eb PanSios @11f9 YeorinHieuh`,
  hebrew_: `@5d0 aleph bet/beth gimel/gimmel dalet/daleth he waw zain/zayin chet/het tet/teth yod finalkaph kaph
    lamed finalmem mem finalnun nun samech/samekh ayin finalpe pe finalzade/finalzadi zade/zadi qoph/kuf resh shin
    taw/taf @2017 doublelowline`,
  kana_: `@3001 comma fullstop @300c openingbracket closingbracket @30a1 a A i I u U e E o O KA @30ad KI @30af KU
    @30b1 KE @30b3 KO @30b5 SA @30b7 SHI @30b9 SU @30bb SE @30bd SO @30bf TA @30c1 CHI/TI @30c3 tsu/tu TSU/TU @30c6 TE
    @30c8 TO @30ca NA NI NU NE NO HA @30d2 HI @30d5 FU/HU @30d8 HE @30db HO @30de MA MI MU ME MO ya YA yu YU yo YO RA
    RI RU RE RO @30ef WA @30f2 WO N @30fb conjunctive/middledot`,
  Sinh_: `@d82 ng h2 @d85 a aa ae aee i ii u uu ri rii lu luu e ee ai o oo au @d9a ka kha ga gha ng2 nga ca cha ja
    jha nya jnya nja tta ttha dda ddha nna ndda tha thha dha dhha na @db3 ndha pa pha ba bha ma mba ya ra @dbd la @dc0
    va sha ssha sa ha lla fa @dca al @dcf aa2 ae2 aee2 i2 ii2 u2 @dd6 uu2 @dd8 ru2 e2 ee2 ai2 o2 oo2 au2 lu2 @df2 ruu2
    luu2 kunddaliya`,
  Thai_: `@e01 kokai khokhai khokhuat khokhwai khokhon khorakhang ngongu chochan choching chochang soso chochoe
    yoying dochada topatak thothan thonangmontho thophuthao nonen dodek totao thothung thothahan thothong nonu
    bobaimai popla phophung fofa phophan fofan phosamphao moma yoyak rorua ru loling lu wowaen sosala sorusi sosua
    hohip lochula oang honokhuk paiyannoi saraa maihanakat saraaa saraam sarai saraii saraue sarauee sarau sarauu
    phinthu @e3f baht sarae saraae sarao saraaimaimuan saraaimaimalai lakkhangyao maiyamok maitaikhu maiek maitho
    maitri maichattawa thanthakhat nikhahit @e50 leksun leknung leksong leksam leksi lekha lekhok lekchet lekpaet
    lekkao`,
  "": `@2e decimalpoint @3c leftcaret @3e rightcaret @5f underbar @69 Iabovedot @af overbar @101 amacron @103 abreve
    @105 aogonek @107 cacute @109 ccircumflex @10b cabovedot @10d ccaron @10f dcaron @111 dstroke @113 emacron @117
    eabovedot @119 eogonek @11b ecaron @11d gcircumflex @11f gbreve @121 gabovedot @123 gcedilla @125 hcircumflex @127
    hstroke @129 itilde @12b imacron @12d ibreve @12f iogonek @131 idotless @135 jcircumflex @137 kcedilla kra/kappa
    @13a lacute @13c lcedilla @13e lcaron @142 lstroke @144 nacute @146 ncedilla @148 ncaron @14b eng @14d omacron
    @151 odoubleacute @153 oe @155 racute @157 rcedilla @159 rcaron @15b sacute @15d scircumflex @15f scedilla @161
    scaron @163 tcedilla @165 tcaron @167 tslash @169 utilde @16b umacron @16d ubreve @16f uring @171 udoubleacute
    @173 uogonek @175 wcircumflex @177 ycircumflex @17a zacute @17c zabovedot @17e zcaron @192 function @1a1 ohorn
    @1b0 uhorn @1b6 zstroke @1d2 ocaron @1e7 gcaron @259 schwa @275 obarred @292 ezh @2c7 caron @2d8 breve abovedot
    @2db ogonek @2dd doubleacute @452 Serbian_dje Macedonia_gje Ukrainian_ie/Ukranian_je Macedonia_dse
    Ukrainian_i/Ukranian_i Ukrainian_yi/Ukranian_yi Serbian_je Serbian_lje Serbian_nje Serbian_tshe Macedonia_kje @45e
    Byelorussian_shortu Serbian_dze @491 Ukrainian_ghe_with_upturn @1e03 babovedot @1e0b dabovedot @1e1f fabovedot
    @1e37 lbelowdot @1e41 mabovedot @1e57 pabovedot @1e61 sabovedot @1e6b tabovedot @1e81 wgrave @1e83 wacute @1e85
    wdiaeresis @1e8b xabovedot @1ea1 abelowdot @1ea3 ahook @1ea5 acircumflexacute @1ea7 acircumflexgrave @1ea9
    acircumflexhook @1eab acircumflextilde @1ead acircumflexbelowdot @1eaf abreveacute @1eb1 abrevegrave @1eb3
    abrevehook @1eb5 abrevetilde @1eb7 abrevebelowdot @1eb9 ebelowdot @1ebb ehook @1ebd etilde @1ebf ecircumflexacute
    @1ec1 ecircumflexgrave @1ec3 ecircumflexhook @1ec5 ecircumflextilde @1ec7 ecircumflexbelowdot @1ec9 ihook @1ecb
    ibelowdot @1ecd obelowdot @1ecf ohook @1ed1 ocircumflexacute @1ed3 ocircumflexgrave @1ed5 ocircumflexhook @1ed7
    ocircumflextilde @1ed9 ocircumflexbelowdot @1edb ohornacute @1edd ohorngrave @1edf ohornhook @1ee1 ohorntilde
    @1ee3 ohornbelowdot @1ee5 ubelowdot @1ee7 uhook @1ee9 uhornacute @1eeb uhorngrave @1eed uhornhook @1eef uhorntilde
    @1ef1 uhornbelowdot @1ef3 ygrave @1ef5 ybelowdot @1ef7 yhook @1ef9 ytilde @2012 figdash endash emdash @2018
    leftsinglequotemark rightsinglequotemark singlelowquotemark @201c leftdoublequotemark rightdoublequotemark
    doublelowquotemark @2020 dagger doubledagger enfilledcircbullet @2026 ellipsis @2032 minutes seconds @2038 caret
    @203e overline @2070 zerosuperior @2074 foursuperior fivesuperior sixsuperior sevensuperior eightsuperior
    ninesuperior @2080 zerosubscript onesubscript twosubscript threesubscript foursubscript fivesubscript sixsubscript
    sevensubscript eightsubscript ninesubscript @20a0 EcuSign ColonSign CruzeiroSign FFrancSign LiraSign MillSign
    NairaSign PesetaSign RupeeSign Korean_Won/WonSign NewSheqelSign DongSign @2105 careof @2116 numerosign
    phonographcopyright @211e prescription @2122 trademark @2153 onethird twothirds onefifth twofifths threefifths
    fourfifths onesixth fivesixths oneeighth threeeighths fiveeighths seveneighths @2190 leftarrow uparrow rightarrow
    downarrow @21d2 implies @21d4 ifonlyif @2202 partialderivative/partdifferential @2205 emptyset @2207 nabla
    elementof notelementof @220b containsas @2218 jot @221a radical/squareroot cuberoot fourthroot variation infinity
    @2227 logicaland/upcaret logicalor/downcaret intersection/upshoe union/downshoe integral dintegral tintegral @2234
    therefore because @2245 approximate @2247 notapproxeq approxeq @2260 notequal identical notidentical stricteq
    lessthanequal greaterthanequal @2282 includedin/leftshoe includes/rightshoe @22a2 righttack lefttack downtack
    uptack @2308 upstile @230a downstile @2315 telephonerecorder @2320 topintegral botintegral @2329 leftanglebracket
    rightanglebracket @2395 quad @2409 ht lf vt ff cr @2422 blank @2424 nl @2500 horizlinescan5 @2502
    vertconnector/vertbar @250c upleftcorner @2510 uprightcorner @2514 lowleftcorner @2518 lowrightcorner @251c leftt
    @2524 rightt @252c topt @2534 bott @253c crossinglines @2592 checkerboard @25a0 emfilledrect emopenrectangle @25aa
    enfilledsqbullet enopensquarebullet filledrectbullet openrectbullet @25b2 filledtribulletup opentribulletup @25b6
    filledrighttribullet rightopentriangle @25bc filledtribulletdown opentribulletdown @25c0 filledlefttribullet
    leftopentriangle @25c6 soliddiamond @25cb emopencircle/circle @25cf emfilledcircle @25e6 enopencircbullet @2606
    openstar @260e telephone @2613 signaturemark @261c leftpointer @261e rightpointer @2640 femalesymbol @2642
    malesymbol @2663 club @2665 heart diamond @266d musicalflat @266f musicalsharp @2713 checkmark @2717 ballotcross
    @271d latincross @2720 maltesecross @2800 braille_blank @309b voicedsound semivoicedsound @30fc prolongedsound`,
};

/** Keys that type nothing. Where the DOM has another name for one, that comes first. */
const NAMED = `CapsLock/Caps_Lock NumLock/Num_Lock PrintScreen/Sys_Req Compose/Multi_key ModeChange/Mode_switch
  Convert/Henkan_Mode/Henkan NonConvert/Muhenkan KanjiMode/Kanji HiraganaKatakana/Hiragana_Katakana
  ZenkakuHankaku/Zenkaku_Hankaku Alphanumeric/Eisu_toggle HangulMode/Hangul HanjaMode/Hangul_Hanja
  BrightnessUp/MonBrightnessUp BrightnessDown/MonBrightnessDown LaunchApplication1/MyComputer
  LaunchApplication2/Calculator LaunchCalendar/Calendar LaunchMediaPlayer/AudioMedia LaunchMusicPlayer/Music
  LaunchScreenSaver/ScreenSaver LaunchWebBrowser/WWW LaunchWebCam/WebCam MailReply/Reply MailSend/Send
  MicrophoneVolumeMute/AudioMicMute SpellCheck/Spell Standby/Standby/Sleep Romaji Hiragana Katakana Zenkaku
  Hankaku Linefeed Shift_Lock Shift_L Shift_R Control_L Control_R Meta_L Meta_R Alt_L Alt_R Super_L Super_R
  Hyper_L Hyper_R ISO_Level3_Shift ISO_Next_Group ISO_Prev_Group ISO_Enter AddFavorite ApplicationLeft
  ApplicationRight AudioCycleTrack AudioRandomPlay AudioRepeat Battery Bluetooth Book CD Display Documents
  Explorer FrameBack FrameForward Game Go Hibernate History KbdBrightnessDown KbdBrightnessUp KbdLightOnOff LogOff
  MailForward Memo MenuKB Messenger News OpenURL Option Phone Pictures PowerDown PowerOff RotateWindows ScrollDown
  ScrollUp SplitScreen Start Subtitle Suspend TaskPane Terminal ToDoList Tools TouchpadOff TouchpadOn
  TouchpadToggle Video View WakeUp WLAN Word Xfer dead_grave dead_acute dead_circumflex dead_tilde dead_macron
  dead_breve dead_abovedot dead_diaeresis dead_abovering dead_doubleacute dead_caron dead_cedilla dead_ogonek
  dead_iota dead_belowdot dead_hook dead_horn dead_stroke dead_greek`;

let isAdded = false;

/**
 * Makes every shortcut in the program read and write the X keysyms beyond Latin-1, such as `scaron` and `Cyrillic_ef`.
 * `loadBuilder`, `readMenuModels` and `./files` call it, and a bundle that uses none of them saves the tables.
 */
export function addKeysyms(): void {
  if (isAdded) return;
  isAdded = true;
  for (const [start, run] of Object.entries(CHARACTERS)) {
    let code = 0;
    for (const word of run.split(/\s+/)) {
      if (word.startsWith("@")) code = parseInt(word.slice(1), 16);
      else learnKey(String.fromCodePoint(code++), word.split("/").map((name) => start + name));
    }
  }
  for (let dots = 1; dots < 256; dots++) {
    const raised = [..."12345678"].filter((_, bit) => dots & 1 << bit).join("");
    learnKey(String.fromCodePoint(0x2800 + dots), [`braille_dots_${raised}`]);
  }
  for (const [key, ...names] of NAMED.split(/\s+/).map((entry) => entry.split("/"))) learnKey(key, names);
  for (const digit of "0123456789ABCDEF") learnKey(`Launch${digit}`, []);
}
