import type { HeaderWords, Language } from '../language.ts';

export const english: Language = {
  countries: 'US GB CA AU NZ IE',
  and: 'and',
  box: 'PO Box',
  honorifics: `mr mrs ms miss mx dr drs doctor prof professor rev revd reverend fr father sister brother pastor rabbi imam
    sir dame lady lord hon honorable honourable judge capt captain col colonel maj major lt sgt gen cmdr cdr
    master messrs the and rt`,
  streets: `st street rd road ave avenue blvd boulevard ln lane dr drive way ct court pl place ter terrace cir circle hwy
    highway pkwy parkway trl trail sq square close crescent cres gardens grove mews row walk loop pike parade
    broadway`,
  statuses: `yes no y n x true false active inactive pending paid unpaid open closed new complete completed processing
    shipped cancelled canceled approved enabled disabled draft done lapsed confirmed refunded invited subscribed email
    phone sms`,
  givenNames: `aaron abigail adam ahmed aisha alan albert alex alexander alexandra ali alice alicia alison allison
    amanda amber amelia amit amy andrea andrew andy angela anita ann anna anne annie anthony arthur ashley ava barbara
    barry becky ben benjamin beth betty beverly bill bob bonnie bradley brandon brenda brian brittany bruce bryan
    caleb carl carol caroline carolyn catherine charles charlie charlotte cheryl chloe chris christina christine
    christopher cindy claire colin connor craig cynthia dale dan dana daniel danielle darren dave david dawn dean
    debbie deborah debra denise dennis derek diana diane donald donna doris dorothy doug douglas dylan ed edward
    eleanor elizabeth ella ellen emily emma eric erin ethan eugene evan evelyn fatima fiona frances frank fred gareth
    gary gemma george gerald glenn gloria gordon grace graham greg gregory hannah harold harry hassan heather helen
    henry holly howard ian irene isaac isabella jack jacob jacqueline jake james jamie jane janet janice jason jeff
    jeffrey jennifer jenny jeremy jerry jesse jessica jill jim joan joanna joanne joe joel john jon jonathan jordan
    joseph josh joshua joyce judith judy julia julie justin karen kate katherine kathleen kathryn kathy katie keith
    kelly ken kenneth kevin kim kimberly kyle larry laura lauren lawrence leah leo leslie liam lily linda lisa liz
    lori louise lucy luke lynn malcolm marcus margaret marilyn mark martha martin mary matt matthew maya megan mei
    melissa mia michael michelle mike mohamed mohammed molly monica muhammad nancy naomi natalie nathan neil nicholas
    nick nicola nicole nigel noah nora oliver olivia omar owen pam pamela pat patricia patrick paul paula peggy peter
    phil philip phillip priya rachel rahul raj ralph randy ravi raymond rebecca richard rick rita rob robert robin
    roger ron ronald roy russell ruth ryan sally sam samantha samuel sandra sara sarah scott sean shannon sharon shawn
    sheila shirley simon sophia sophie stanley stephanie stephen steve steven stuart sue susan tammy tara ted teresa
    terry theresa thomas tiffany tim timothy tina todd tom tony tracy travis trevor tyler valerie vanessa victor
    victoria vincent walter wayne wei wendy william zachary zoe`,
  firms: `academy accounting agency apparel architects associates association auto bakery bank bar bistro books
    bookshop bookstore boutique brewery brewing bros brothers builders cafe catering cellars center centre chapel
    church cleaning clinic club coffee college communications construction consulting cooperative corporation council
    deli dental design designs diner distillery electric electrical electronics elementary engineering enterprises
    farm farms financial fitness florist foods foundation furniture gallery garage grill grocery group hardware health
    healthcare holdings hospital hotel imports incorporated industries inn institute insurance international kitchen
    laboratories labs landscaping library logistics manufacturing market marketing media medical ministries motors
    museum nursery office orchard outfitters partners pharmacy pizza plumbing press printing productions properties
    pub publishing ranch realty restaurant roasters roofing salon school services shop society software solutions sons
    store stores studio studios supplies supply surgery systems tavern tech technologies theatre tools traders trading
    transport trust university ventures veterinary vineyard vineyards wholesale winery works workshop`,
};

export const englishWords: HeaderWords = {
  name: 'name names nm fullname display-name complete-name',
  first: 'first first-name given given-name forename fname firstnm christian-name fn given-names firstnames',
  middle: 'middle middle-name middle-initial mi mname additional-name midinit',
  last: 'last last-name surname family-name lname lastnm sname lastnames',
  infix: 'infix surname-prefix last-name-prefix',
  initials: 'initials initial',
  prefix: 'prefix name-prefix honorific courtesy-title',
  title: 'title salutation',
  suffix: 'suffix name-suffix post-nominals',
  envelope: 'envelope addressee addressed-to label-name mailing-label formal-name invitation',
  household: 'household family party couple',
  company: `company organization organisation org firm business-name account-name corporation corp comp trading-name
    dba entity companyname co-name orgname institution affiliation establishment related-company trading-as
    trade-name doing-business-as name-of-business name-of-your-business`,
  institution: `school church parish congregation facility agency hospital clinic practice library college
    university hotel restaurant club charity vendor supplier provider dealer distributor publisher manufacturer
    museum nonprofit legal-name licensee account exhibitor reseller retailer stockist association`,
  trade: `account agency clinic dealer distributor exhibitor facility hospital hotel licensee merchant nonprofit
    practice provider reseller restaurant retailer stockist supplier vendor legal-name site seller employer bank
    warehouse`,
  department: 'department dept division',
  careOf: 'care-of c-o in-care-of ico careof',
  address: 'address addresses addr adr add addy adress addres addrs adrs adres',
  line: 'line lines ln',
  whole: 'full formatted complete whole block combined single-line one-line',
  street: 'street str road thoroughfare street-name',
  streetType: 'street-type street-suffix st-type street-sfx street-suf',
  house: `house house-number house-no building-number building-no civic-number door-number premise house-num
    houseno`,
  addition: `addition house-number-suffix number-suffix house-number-extension house-num-suffix house-suffix
    num-suffix house-no-suffix house-fraction fraction half-code house-number-addition house-extension
    house-number-ext`,
  building: 'building house-name bldg property-name building-name',
  floor: 'floor',
  unit: 'apt apartment suite ste unit flat sub-building room',
  extra: `extended extra additional supplemental supplement continued cont secondary-address-line complement
    landmark complementary mail-stop mailstop`,
  box: 'po-box p-o-box post-office-box pob postbox box',
  district: 'district neighborhood neighbourhood dependent-locality townland barangay',
  locality: 'suburb locality village',
  city: 'city town post-town postal-town cty cities',
  municipality: 'municipality borough township',
  state: 'state province prov st territory prefecture republic administrative-area subdivision stt',
  region: 'region county zone',
  zip: `zip zipcode zip-code postcode post-code postal-code postalcd pcode eircode pincode pin-code zipcd zp
    pstl-cd zipc post-cd postal-zip`,
  zipSuffix: 'plus zip-ext zip-extension zip-suffix',
  country: 'country nation cntry ctry',
  shipping: `ship shipping shipto ship-to shipment shipped-to delivery deliver deliver-to recipient receiver
    consignee destination dest send-to dispatch recv rcv rcvr rcpt recip cnee shp deliv dlv dropoff drop-off
    giftee we-send to-send send-your send-the send-you send-it you-send sent-to`,
  mailing: 'mailing mail mail-to postal post correspondence mlg mailto',
  home: 'home residence residential res personal private permanent',
  business: 'business work office bus',
  billing: `billing bill bill-to billed invoice invoicing buyer purchaser payer payor card cardholder payment
    sold-to remit remit-to`,
  other: 'other alternate alternative alt secondary seasonal temporary vacation',
  place: 'location physical property store shop branch venue premises situs registered phy service',
  foreign: `sender from ship-from return origin shipper seller merchant employer site warehouse pickup tax birth
    previous prior former old bank emergency billing-agent polling ip send snd sndr consignor collection collect
    ret`,
  person: `customer cust client member guest donor attendee participant student patient employee subscriber user
    person individual resident voter owner volunteer supporter constituent applicant registrant backer patron winner
    tenant parent guardian lead invitee alumni vendor supplier payee holder camper athlete player swimmer runner
    rider scout alum prospect sponsor taxpayer borrower buyer-contact respondent head-of-household own`,
  contact: `contact attention attn fao principal director atten attention-to headteacher head-teacher ceo president
    administrator poc point-of-contact decision-maker`,
  officer: `manager teacher doctor agent staff owner proprietor representative pastor minister rector physician
    chair chairman secretary treasurer founder officer coordinator organizer organiser operator librarian
    superintendent executive author artist coach`,
  partner: 'partner spouse wife husband plus-one significant-other companion co-applicant co-owner joint',
  bystander: `child children kid assistant supervisor rep salesperson referrer referred creator pet mother father
    cashier account-owner contact-owner company-owner lead-owner deal-owner record-owner opportunity-owner
    account-manager account-executive sales-representative assigned assignee inspector technician driver
    our-reference our-ref next-of-kin`,
  order: 'order orders sales-record receipt transaction txn po-number purchase-order',
  item: 'item items product lineitem line-item article listing goods',
  variant: 'variant variation option size flavor flavour',
  quantity: 'quantity qty units',
  price: 'price unit-price sold-for',
  retail: 'retail regular selling sell standard current rrp msrp sales-price sales-unit-price',
  cost: 'cost wholesale compare compare-at purchase supply discount sale special net min max',
  total: 'total subtotal amount',
  currency: 'currency',
  sku: 'sku part-number stock-code custom-label plu mpn',
  barcode: 'barcode bar-code ean gtin upc isbn jan',
  serial: 'serial asset tag sample specimen',
  description: 'description desc details detail',
  job: 'job job-title position role occupation designation',
  ticket: 'ticket',
  event: 'event conference',
  photo: 'photo picture image avatar headshot',
  email: 'email e-mail emails',
  phone: 'phone telephone tel mobile cell fax',
  url: 'url website web link homepage',
  date: 'date time timestamp created updated modified',
  expiry: 'expiry expires expiration best-before best-by use-by',
  tracking: 'tracking waybill consignment',
  method: 'method service carrier courier via',
  note: 'note notes comment comments message instructions memo remarks',
  number: 'number no num nbr nr',
  code: 'code id cd iso abbr abbreviation identifier ref reference key uuid guid',
  type: 'type label kind use',
  main: 'primary main default preferred',
  one: '1st',
  two: '2nd second',
  three: '3rd third',
  status: 'state',
  phonetic: 'phonetic yomi kana romaji pronunciation',
  invoice: 'invoice inv',
  directionBefore: `pre-dir pre-direction pre-directional street-dir street-direction dir-prefix street-prefix
    direction`,
  directionAfter: 'post-dir post-direction post-directional dir-suffix suffix-direction',
  handle: 'handle',
  personal: 'birth birthday birthdate dob gender sex age grade marital',
  unrelated: `status verified valid validated confirmed nickname nick maiden short username user-name login screen
    file filename sort latitude longitude lat lng lon geo coordinates gender age count fee rate weight citizenship
    nationality passport language timezone category group list campaign source team class course plan tier reward
    coupon flag same opt consent subscribed is has do-not by capacity ethnicity electricity estate statement sales
    business-unit fips census congressional legislative marital domain host mac wallet tags badge-color year rating
    score precinct ward measure ownership membership relationship partnership sponsorship scholarship dealership
    project program programme industry sector insurance preference brand committee creditor`,
  filler: `the a an of your my our what whats which please enter provide and or to for on in at as if any we you
    should where be etc optional required value text field info information data applicable including include incl
    with what-is who-is it do like would associated complete-this full-legal lbl txt val legal`,
};
