package role

import "strings"

// Words for true groups, from the surest to the least sure.
var (
	classWords = strings.Fields(`truth class classes label labels species group groups cluster target
		variety cultivar category diagnosis outcome segment type klasse classe clase gruppe groupe grupo digit`)
	// A class word still means true groups after one of these, as in "true class", but not in "age group".
	classPrefixes = strings.Fields("true ground actual known class cluster group target")
)

// clusteringWords name a column of labels from a clustering.
var clusteringWords = newVocabulary(`cluster clustering clust label labels kmeans kmedoids dbscan hdbscan optics leiden louvain
	seuratclusters gmm hclust agglomerative meanshift`)

// Words for identifiers, the surest first.
var (
	//nolint:misspell // the words are of many languages
	idWords = newVocabulary(`id uid uuid guid rowid rownames rownum identifier identyfikator identifikator identifiant identificador identificacion -kennung
		ид идентификатор zip zipcode postcode pincode plz postleitzahl cep fips ssn isbn ean sku imei iban cpf cnpj dni
		学号 工号 学籍番号 학번 邮编 郵便番号 우편번호 身份证`)
	codeWords = newVocabulary(`-code codigo codice -kod -kode -kodu -koodi -код κωδικος कोड รหัส رمز کد קוד -码 -碼 -コード -코드
		matricula matricule matricola -tunnus -azonosito`)
	// These mean a serial number only, whereas numberWords may also mean a count.
	serialWords = newVocabulary(`no -nr nbr nro # -nummer nomor numer -numara -numarası cislo -номер رقم شماره -号 -號 -번호 क्रमांक เลขที่`)
	numberWords = newVocabulary(`number num -numero numar broj -szam αριθμος מספר key ref reference`)
	phoneWords  = newVocabulary(`phone telephone tel telefon telefono telefone fax mobile mob cellphone whatsapp msisdn телефон 电话 電話`)
	entityWords = newVocabulary(`account acct admission applicant card case client cliente cust customer emp employee invoice item kunde loan member
		order paciente participant passenger patient person policy postal product record reg registration respondent roll row sample serial session
		store student subject ticket transaction user usuario district municipio plot area region site station`)
	indexWords = newVocabulary("index idx obs observation pid sid cid pin mrn nik nim nip nis")
	// These mean row numbers, provided that the values count up by one.
	sequenceWords = newVocabulary("i n index idx obs observation code pos position rank line seq sequence sn sno sl sr lp stt entry counter column col var field")
)

// notIDs are words that end in "id" by chance, unlike "objectid".
var notIDs = newVocabulary("aid bid -paid -acid -lipid -oid covid fluid grid humid hybrid liquid mid rapid solid -valid")

// Words for measurements.
var quantityWords = newVocabulary(`age time second seconds minute minutes hour hours day days week weeks month months year years
	dose size length height width depth distance weight mass area volume temperature temp speed quantity score level experience
	price cost amount paid income salary revenue sales profit balance value gdp population votes views count total sum mean avg of per
	quality rating coverage complexity lines ratio rate percent pct
	in out mg ppm kg mm cm -anzahl -gewicht -preis -umsatz einwohner cantidad peso precio poblacion quantidade valor poids prix jumlah количество -数 -量 -额 -額 人口 -信号 -信號 尺码`)

var priceWords = newVocabulary(`-price prices cost fee fare amount paid spend spent charge mrp
	-preis precio prix preco prezzo harga`)

// Words for places in a ranking. placeWords need more evidence, since they have other meanings too.
var (
	rankWords  = newVocabulary("rank ranking rang rango rangliste platzierung classement classifica peringkat sıralama ранг -排名 名次 -順位 -순위")
	placeWords = newVocabulary("place position pos platz posicion posicao posizione puesto plaats miejsce sıra место")
)

// Words for dates.
var (
	dateWords     = newVocabulary("date datetime timestamp dob birthdate datum fecha")
	occasionWords = newVocabulary("when time ts epoch day month week created updated modified joined born signup")
	momentWords   = newVocabulary("time ts epoch unix unixtime utc created updated modified at")
	yearWords     = newVocabulary(`year yr yyyy ano anio anyo any anno annee an -jahr -jaar år ár vuosi aasta rok év leto godina gads metai anul yıl yil
		tahun năm taon mwaka год рік година έτος שנה سنة السنة عام سال वर्ष साल ปี 年 年份 年度 西暦 년 연도 년도`)
)
