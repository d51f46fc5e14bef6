BEGIN TRANSACTION;
CREATE TABLE dpm_experiment_answer (
	id INTEGER NOT NULL, 
	question TEXT, 
	text TEXT, 
	player_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (player_id, question), 
	FOREIGN KEY(player_id) REFERENCES dpm_experiment_player (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_answer" VALUES(1,'satisfaction','5',1);
INSERT INTO "dpm_experiment_answer" VALUES(2,'fairness','6',1);
INSERT INTO "dpm_experiment_answer" VALUES(3,'strategic','0',1);
INSERT INTO "dpm_experiment_answer" VALUES(4,'comment','=1+1 é',1);
INSERT INTO "dpm_experiment_answer" VALUES(5,'survey_job','cook',1);
INSERT INTO "dpm_experiment_answer" VALUES(6,'satisfaction','5',2);
INSERT INTO "dpm_experiment_answer" VALUES(7,'fairness','6',2);
INSERT INTO "dpm_experiment_answer" VALUES(8,'strategic','0',2);
INSERT INTO "dpm_experiment_answer" VALUES(9,'comment','=1+1 é',2);
INSERT INTO "dpm_experiment_answer" VALUES(10,'survey_job','cook',2);
INSERT INTO "dpm_experiment_answer" VALUES(11,'satisfaction_1','1',3);
INSERT INTO "dpm_experiment_answer" VALUES(12,'fairness_1','1',3);
INSERT INTO "dpm_experiment_answer" VALUES(13,'satisfaction_2','1',3);
INSERT INTO "dpm_experiment_answer" VALUES(14,'fairness_2','1',3);
INSERT INTO "dpm_experiment_answer" VALUES(15,'preferred_part','2',3);
INSERT INTO "dpm_experiment_answer" VALUES(16,'strategic','0',3);
INSERT INTO "dpm_experiment_answer" VALUES(17,'comment','=1+1 é',3);
INSERT INTO "dpm_experiment_answer" VALUES(18,'survey_job','cook',3);
INSERT INTO "dpm_experiment_answer" VALUES(19,'satisfaction_1','1',4);
INSERT INTO "dpm_experiment_answer" VALUES(20,'fairness_1','1',4);
INSERT INTO "dpm_experiment_answer" VALUES(21,'satisfaction_2','1',4);
INSERT INTO "dpm_experiment_answer" VALUES(22,'fairness_2','1',4);
INSERT INTO "dpm_experiment_answer" VALUES(23,'preferred_part','2',4);
INSERT INTO "dpm_experiment_answer" VALUES(24,'strategic','0',4);
INSERT INTO "dpm_experiment_answer" VALUES(25,'comment','=1+1 é',4);
INSERT INTO "dpm_experiment_answer" VALUES(26,'survey_job','cook',4);
INSERT INTO "dpm_experiment_answer" VALUES(27,'satisfaction_1','1',5);
INSERT INTO "dpm_experiment_answer" VALUES(28,'fairness_1','1',5);
INSERT INTO "dpm_experiment_answer" VALUES(29,'satisfaction_2','1',5);
INSERT INTO "dpm_experiment_answer" VALUES(30,'fairness_2','1',5);
INSERT INTO "dpm_experiment_answer" VALUES(31,'preferred_part','2',5);
INSERT INTO "dpm_experiment_answer" VALUES(32,'strategic','0',5);
INSERT INTO "dpm_experiment_answer" VALUES(33,'comment','=1+1 é',5);
INSERT INTO "dpm_experiment_answer" VALUES(34,'survey_job','cook',5);
INSERT INTO "dpm_experiment_answer" VALUES(35,'satisfaction_1','1',6);
INSERT INTO "dpm_experiment_answer" VALUES(36,'fairness_1','1',6);
INSERT INTO "dpm_experiment_answer" VALUES(37,'satisfaction_2','1',6);
INSERT INTO "dpm_experiment_answer" VALUES(38,'fairness_2','1',6);
INSERT INTO "dpm_experiment_answer" VALUES(39,'preferred_part','2',6);
INSERT INTO "dpm_experiment_answer" VALUES(40,'strategic','0',6);
INSERT INTO "dpm_experiment_answer" VALUES(41,'comment','=1+1 é',6);
INSERT INTO "dpm_experiment_answer" VALUES(42,'survey_job','cook',6);
INSERT INTO "dpm_experiment_answer" VALUES(43,'satisfaction_1','1',7);
INSERT INTO "dpm_experiment_answer" VALUES(44,'fairness_1','1',7);
INSERT INTO "dpm_experiment_answer" VALUES(45,'satisfaction_2','1',7);
INSERT INTO "dpm_experiment_answer" VALUES(46,'fairness_2','1',7);
INSERT INTO "dpm_experiment_answer" VALUES(47,'preferred_part','2',7);
INSERT INTO "dpm_experiment_answer" VALUES(48,'strategic','0',7);
INSERT INTO "dpm_experiment_answer" VALUES(49,'comment','=1+1 é',7);
INSERT INTO "dpm_experiment_answer" VALUES(50,'survey_job','cook',7);
INSERT INTO "dpm_experiment_answer" VALUES(51,'satisfaction_1','1',8);
INSERT INTO "dpm_experiment_answer" VALUES(52,'fairness_1','1',8);
INSERT INTO "dpm_experiment_answer" VALUES(53,'satisfaction_2','1',8);
INSERT INTO "dpm_experiment_answer" VALUES(54,'fairness_2','1',8);
INSERT INTO "dpm_experiment_answer" VALUES(55,'preferred_part','2',8);
INSERT INTO "dpm_experiment_answer" VALUES(56,'strategic','0',8);
INSERT INTO "dpm_experiment_answer" VALUES(57,'comment','=1+1 é',8);
INSERT INTO "dpm_experiment_answer" VALUES(58,'survey_job','cook',8);
INSERT INTO "dpm_experiment_answer" VALUES(59,'satisfaction_1','1',9);
INSERT INTO "dpm_experiment_answer" VALUES(60,'fairness_1','1',9);
INSERT INTO "dpm_experiment_answer" VALUES(61,'satisfaction_2','1',9);
INSERT INTO "dpm_experiment_answer" VALUES(62,'fairness_2','1',9);
INSERT INTO "dpm_experiment_answer" VALUES(63,'preferred_part','2',9);
INSERT INTO "dpm_experiment_answer" VALUES(64,'strategic','0',9);
INSERT INTO "dpm_experiment_answer" VALUES(65,'comment','=1+1 é',9);
INSERT INTO "dpm_experiment_answer" VALUES(66,'survey_job','cook',9);
INSERT INTO "dpm_experiment_answer" VALUES(67,'satisfaction_1','1',10);
INSERT INTO "dpm_experiment_answer" VALUES(68,'fairness_1','1',10);
INSERT INTO "dpm_experiment_answer" VALUES(69,'satisfaction_2','1',10);
INSERT INTO "dpm_experiment_answer" VALUES(70,'fairness_2','1',10);
INSERT INTO "dpm_experiment_answer" VALUES(71,'preferred_part','2',10);
INSERT INTO "dpm_experiment_answer" VALUES(72,'strategic','0',10);
INSERT INTO "dpm_experiment_answer" VALUES(73,'comment','=1+1 é',10);
INSERT INTO "dpm_experiment_answer" VALUES(74,'survey_job','cook',10);
INSERT INTO "dpm_experiment_answer" VALUES(75,'satisfaction_1','1',15);
INSERT INTO "dpm_experiment_answer" VALUES(76,'fairness_1','1',15);
INSERT INTO "dpm_experiment_answer" VALUES(77,'satisfaction_2','1',15);
INSERT INTO "dpm_experiment_answer" VALUES(78,'fairness_2','1',15);
INSERT INTO "dpm_experiment_answer" VALUES(79,'preferred_part','2',15);
INSERT INTO "dpm_experiment_answer" VALUES(80,'strategic','0',15);
INSERT INTO "dpm_experiment_answer" VALUES(81,'satisfaction_1','1',16);
INSERT INTO "dpm_experiment_answer" VALUES(82,'fairness_1','1',16);
INSERT INTO "dpm_experiment_answer" VALUES(83,'satisfaction_2','1',16);
INSERT INTO "dpm_experiment_answer" VALUES(84,'fairness_2','1',16);
INSERT INTO "dpm_experiment_answer" VALUES(85,'preferred_part','2',16);
INSERT INTO "dpm_experiment_answer" VALUES(86,'strategic','0',16);
INSERT INTO "dpm_experiment_answer" VALUES(87,'satisfaction_1','1',17);
INSERT INTO "dpm_experiment_answer" VALUES(88,'fairness_1','1',17);
INSERT INTO "dpm_experiment_answer" VALUES(89,'satisfaction_2','1',17);
INSERT INTO "dpm_experiment_answer" VALUES(90,'fairness_2','1',17);
INSERT INTO "dpm_experiment_answer" VALUES(91,'satisfaction_1','1',18);
INSERT INTO "dpm_experiment_answer" VALUES(92,'fairness_1','1',18);
CREATE TABLE dpm_experiment_clockreading (
	id INTEGER NOT NULL, 
	seconds FLOAT, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_clockreading" VALUES(1,2.00553843999978198553e+00);
CREATE TABLE dpm_experiment_earlierwording (
	id INTEGER NOT NULL, 
	name TEXT, 
	texts TEXT, 
	session_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE dpm_experiment_format (
	id INTEGER NOT NULL, 
	version INTEGER, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_format" VALUES(1,3);
CREATE TABLE dpm_experiment_group (
	id INTEGER NOT NULL, 
	id_in_subsession INTEGER, 
	round_number INTEGER, 
	subsession_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(subsession_id) REFERENCES dpm_experiment_subsession (id) ON DELETE CASCADE, 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_group" VALUES(1,1,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(2,2,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(3,3,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(4,4,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(5,5,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(6,6,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(7,7,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(8,8,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(9,9,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(10,10,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(11,11,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(12,12,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(13,13,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(14,14,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(15,15,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(16,16,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(17,17,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(18,18,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(19,19,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(20,20,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(21,21,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(22,22,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(23,23,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(24,24,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(25,25,1,1,1);
INSERT INTO "dpm_experiment_group" VALUES(26,26,1,1,1);
CREATE TABLE dpm_experiment_logentry (
	id INTEGER NOT NULL, 
	at FLOAT, 
	action TEXT, 
	subject TEXT, 
	text TEXT, 
	once TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_logentry" VALUES(1,1.79890040600846123691e+09,'next-session','qpuntsbj','The server started session qpuntsbj with 26 seats.','');
INSERT INTO "dpm_experiment_logentry" VALUES(2,1.79890040680448436735e+09,'test','qpuntsbj-3','Marked qpuntsbj-3 as a test.',' 36c0c1');
INSERT INTO "dpm_experiment_logentry" VALUES(3,1.79890040874275207514e+09,'submissions','','Read 23 submissions from Prolific''s file. Left out of the data, as they returned theirs or revoked their consent: qpuntsbj-13.',' c9ac51');
INSERT INTO "dpm_experiment_logentry" VALUES(4,1.79890040877153706546e+09,'erase','qpuntsbj-14','Erased qpuntsbj-14.',' d615c2');
INSERT INTO "dpm_experiment_logentry" VALUES(5,1.79890040878936862938e+09,'list','qpuntsbj','Made list 1 of session qpuntsbj (£16.18 for 9 people).',' a6e133');
INSERT INTO "dpm_experiment_logentry" VALUES(6,1.7989004088094694614e+09,'paid','qpuntsbj','Recorded as paid list 1 of session qpuntsbj (£16.18 for 9 people).',' a3c7a1');
INSERT INTO "dpm_experiment_logentry" VALUES(7,1.79890040882922720905e+09,'extra','qpuntsbj-5','Added an extra payment of £0.50 for qpuntsbj-5.',' be63c5');
CREATE TABLE dpm_experiment_pause (
	id INTEGER NOT NULL, 
	began FLOAT, 
	notice TEXT, 
	automatic BOOLEAN, 
	counted FLOAT, 
	PRIMARY KEY (id)
);
CREATE TABLE dpm_experiment_payment (
	id INTEGER NOT NULL, 
	kind TEXT, 
	amount TEXT, 
	reason TEXT, 
	list_number INTEGER, 
	player_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(player_id) REFERENCES dpm_experiment_player (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_payment" VALUES(1,'paid','1.51','',1,1);
INSERT INTO "dpm_experiment_payment" VALUES(2,'paid','1.47','',1,2);
INSERT INTO "dpm_experiment_payment" VALUES(3,'paid','1.94','',1,4);
INSERT INTO "dpm_experiment_payment" VALUES(4,'paid','1.98','',1,5);
INSERT INTO "dpm_experiment_payment" VALUES(5,'paid','2.12','',1,6);
INSERT INTO "dpm_experiment_payment" VALUES(6,'paid','2.07','',1,7);
INSERT INTO "dpm_experiment_payment" VALUES(7,'paid','2.34','',1,8);
INSERT INTO "dpm_experiment_payment" VALUES(8,'paid','1.82','',1,9);
INSERT INTO "dpm_experiment_payment" VALUES(9,'paid','0.93','',1,13);
INSERT INTO "dpm_experiment_payment" VALUES(10,'extra','0.50','A slow page',0,5);
CREATE TABLE dpm_experiment_player (
	id INTEGER NOT NULL, 
	id_in_group INTEGER, 
	_payoff TEXT, 
	round_number INTEGER, 
	_role VARCHAR NOT NULL, 
	seat INTEGER, 
	step TEXT, 
	last_step TEXT, 
	ending TEXT, 
	consented BOOLEAN, 
	joined_at FLOAT, 
	acted_at FLOAT, 
	leave_at FLOAT, 
	practice_queue TEXT, 
	work_queue TEXT, 
	work_periods TEXT, 
	tasks_done INTEGER, 
	task_started FLOAT, 
	held_until FLOAT, 
	timeouts_in_row INTEGER, 
	answered INTEGER, 
	successes INTEGER, 
	check_attempts INTEGER, 
	check_answers TEXT, 
	reported TEXT, 
	report_number INTEGER, 
	present_since FLOAT, 
	polled_at FLOAT, 
	listened_at FLOAT, 
	lobby_seconds FLOAT, 
	group_number INTEGER, 
	member INTEGER, 
	device TEXT, 
	screen TEXT, 
	touch INTEGER, 
	excluded TEXT, 
	replaced BOOLEAN, 
	extra TEXT, 
	paused_seconds FLOAT, 
	wordings TEXT, 
	timed_out INTEGER, 
	successes_by_type TEXT, 
	fixed_show_up TEXT, 
	dpm_rows INTEGER, 
	choice_row INTEGER, 
	chosen_queue TEXT, 
	chosen_periods TEXT, 
	chosen_finished BOOLEAN, 
	further_parts TEXT, 
	scripted INTEGER, 
	webdriver INTEGER, 
	prolific_study TEXT, 
	prolific_session TEXT, 
	prolific_status TEXT, 
	prolific_code TEXT, 
	consent_revoked BOOLEAN, 
	subsession_id INTEGER, 
	group_id INTEGER, 
	participant_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(subsession_id) REFERENCES dpm_experiment_subsession (id) ON DELETE CASCADE, 
	FOREIGN KEY(group_id) REFERENCES dpm_experiment_group (id), 
	FOREIGN KEY(participant_id) REFERENCES otree_participant (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_player" VALUES(1,1,'4.01',1,'',1,'end','survey','finished',1,3.72879409999313793377e-02,2.44352494999930058838e-01,1000000000000.0,'[2, 3, 0, 1]','[1, 2, 1, 0, 1, 3, 3, 1, 1, 3, 0, 1, 2]','[3, 6, 9, 12, 17, 20, 23, 26, 27, 30, 33, 38, 41]',0,1000000000000.0,0.0,0,17,17,1,'{"check_1": "2", "check_2": "3", "check_both": "4", "check_whose_earlier": "3", "check_later_earlier": "1"}','[26, 59, 72, 34]',1,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{"shapes": 3, "words": 4, "product": 3, "sums": 7}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','000000000000000000000000','approved','FINISHED',0,1,1,1,1);
INSERT INTO "dpm_experiment_player" VALUES(2,1,'3.97',1,'',2,'end','survey','finished',1,2.54749860999936572625e-01,3.58027687000003425055e-01,1000000000000.0,'[0, 1, 2, 3]','[2, 2, 1, 1, 3, 1, 2, 1, 2, 0, 1, 1, 2, 1]','[2, 4, 6, 9, 12, 15, 18, 21, 24, 27, 31, 34, 37, 40]',0,1000000000000.0,0.0,0,18,17,1,'{"check_1": "3", "check_2": "4", "check_both": "2", "check_whose_earlier": "3", "check_later_earlier": "1"}','[6, 29, 81, 92]',2,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{"product": 2, "sums": 8, "shapes": 5, "words": 2}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','000000000000000000000001','awaiting_review','FINISHED',0,1,2,2,1);
INSERT INTO "dpm_experiment_player" VALUES(3,1,'4.83',1,'',3,'end','chosen','finished',1,3.66808046999949510791e-01,5.51139612000042689032e-01,1000000000000.0,'[1, 0, 2, 3]','[1, 1, 3, 1, 2, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0]','[2, 5, 8, 11, 14, 17, 19, 22, 28, 31, 33, 38, 40, 41, 42]',5,5.51007112999968740041e-01,0.0,0,24,22,1,'{"check_1": "4", "check_2": "4", "check_both": "2", "check_whose_earlier": "3", "check_later_earlier": "2"}','[46, 87, 44, 31]',3,0.0,-1000000000000.0,-1000000000000.0,0.0,1,3,'','',NULL,'test',0,'0',0.0,'',0,'{"sums": 3, "product": 11, "shapes": 4, "words": 4}','',0,2,'[2, 0, 0, 1, 3]','[3, 6, 11, 15, 17]',1,'{"dpm": [[0, 0, 0, 0], [6, 9, 11, 13]], "rotation": [[2, 0, 0, 1, 3], [3, 6, 11, 15, 17]]}',0,NULL,'555555555555555555555555','000000000000000000000002','awaiting_review','FINISHED',0,1,3,3,1);
INSERT INTO "dpm_experiment_player" VALUES(4,1,'4.44',1,'',4,'end','chosen','finished',1,5.75022856000032334122e-01,7.31635393000033218413e-01,1000000000000.0,'[0, 2, 3, 1]','[0, 0, 0, 0, 3, 1, 0, 1, 1, 1, 0]','[2, 3, 7, 21, 22, 25, 27, 32, 35, 38, 40]',3,7.31508191999864720855e-01,0.0,0,18,18,1,'{"check_1": "4", "check_2": "4", "check_both": "1", "check_whose_earlier": "3", "check_later_earlier": "1"}','[49, 87, 8, 54]',4,0.0,-1000000000000.0,-1000000000000.0,0.0,2,3,'','',NULL,'',0,'0',0.0,'',0,'{"product": 10, "shapes": 1, "words": 2, "sums": 5}','',4,3,'[0, 0, 0]','[13, 15, 18]',1,'{"dpm": [[0, 0, 0], [13, 15, 18]], "rotation": [[1, 3, 1, 1, 1, 1, 0], [2, 5, 8, 11, 14, 16, 18]]}',0,NULL,'555555555555555555555555','000000000000000000000003','approved','FINISHED',0,1,4,4,1);
INSERT INTO "dpm_experiment_player" VALUES(5,1,'4.98',1,'',5,'end','chosen','finished',1,0.770994901999984,9.11397584000042115803e-01,1000000000000.0,'[3, 0, 2, 1]','[3, 1, 0, 1, 3, 0, 0, 0, 0, 0]','[2, 5, 7, 12, 15, 18, 25, 35, 38, 39]',6,9.11280868999938320484e-01,0.0,0,20,19,1,'{"check_1": "4", "check_2": "3", "check_both": "1", "check_whose_earlier": "1", "check_later_earlier": "3"}','[94, 100, 98, 12]',5,0.0,-1000000000000.0,-1000000000000.0,0.0,3,3,'','',NULL,'',0,'0.50',0.0,'',0,'{"words": 2, "product": 8, "shapes": 2, "sums": 7}','',0,3,'[1, 2, 1, 1, 0, 1]','[3, 5, 7, 10, 13, 17]',1,'{"dpm": [[0, 0, 0], [2, 4, 11]], "rotation": [[1, 2, 1, 1, 0, 1], [3, 5, 7, 10, 13, 17]]}',0,NULL,'555555555555555555555555','000000000000000000000004','awaiting_review','FINISHED',0,1,5,5,1);
INSERT INTO "dpm_experiment_player" VALUES(6,1,'4.62',1,'',6,'end','chosen','finished',1,0.927359726999839,1.09441129199990427878e+00,1000000000000.0,'[3, 1, 0, 2]','[3, 3, 3, 2, 3, 3, 3, 3, 3, 3, 1, 1, 1, 0, 1, 1, 3, 3]','[1, 4, 5, 6, 7, 8, 15, 16, 17, 19, 22, 25, 28, 31, 36, 37, 40, 41]',5,1.09427451699980338162e+00,0.0,0,27,25,1,'{"check_1": "1", "check_2": "4", "check_both": "2", "check_whose_earlier": "3", "check_later_earlier": "4"}','[19, 8, 91, 89]',6,0.0,-1000000000000.0,-1000000000000.0,0.0,4,3,'','',NULL,'',0,'0',0.0,'',0,'{"words": 12, "sums": 6, "product": 2, "shapes": 5}','',4,2,'[2, 2, 3, 2, 3]','[8, 9, 11, 15, 16]',1,'{"dpm": [[2, 2, 3, 2, 3], [8, 9, 11, 15, 16]], "rotation": [[1, 1, 2, 3, 0, 1], [2, 5, 8, 11, 14, 17]]}',0,NULL,'555555555555555555555555','000000000000000000000005','awaiting_review','FINISHED',0,1,6,6,1);
INSERT INTO "dpm_experiment_player" VALUES(7,1,'4.57',1,'',7,'end','chosen','finished',1,1.10993021999979646352e+00,1.24258686299981491174e+00,1000000000000.0,'[1, 3, 2, 0]','[1, 1, 1, 0, 3, 2, 0, 0, 0, 0, 0, 0]','[1, 4, 7, 10, 14, 16, 19, 24, 28, 31, 33, 37]',3,1.24245793999989473377e+00,0.0,0,19,19,1,'{"check_1": "3", "check_2": "2", "check_both": "1", "check_whose_earlier": "1", "check_later_earlier": "2"}','[100, 84, 99, 68]',7,0.0,-1000000000000.0,-1000000000000.0,0.0,5,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 4, "words": 2, "shapes": 2, "product": 11}','',4,3,'[0, 0, 0]','[1, 10, 13]',1,'{"dpm": [[0, 0, 0], [1, 10, 13]], "rotation": [[0, 2, 1, 3, 1, 2], [1, 6, 9, 12, 14, 16]]}',0,NULL,'555555555555555555555555','000000000000000000000006','awaiting_review','FINISHED',0,1,7,7,1);
INSERT INTO "dpm_experiment_player" VALUES(8,1,'4.84',1,'',8,'end','chosen','finished',1,1.25761889099976542638e+00,1.39937023599986787303e+00,1000000000000.0,'[1, 2, 0, 3]','[0, 0, 0, 0, 0, 1, 1, 1, 1, 3, 1, 3]','[5, 7, 10, 12, 14, 23, 26, 28, 31, 34, 37, 40]',6,1.39925356099979580903e+00,0.0,0,22,21,1,'{"check_1": "4", "check_2": "1", "check_both": "1", "check_whose_earlier": "3", "check_later_earlier": "3"}','[78, 59, 73, 70]',8,0.0,-1000000000000.0,-1000000000000.0,0.0,6,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 6, "shapes": 1, "product": 11, "words": 3}','',4,1,'[0, 0, 0, 0, 0, 0]','[1, 3, 6, 11, 13, 16]',1,'{"dpm": [[0, 0, 0, 0, 0, 0], [1, 3, 6, 11, 13, 16]], "rotation": [[0, 3, 3, 2, 1, 0], [3, 7, 9, 12, 14, 16]]}',0,NULL,'555555555555555555555555','000000000000000000000007','awaiting_review','FINISHED',0,1,8,8,1);
INSERT INTO "dpm_experiment_player" VALUES(9,1,'4.32',1,'',9,'end','chosen','finished',1,1.41524845299977641843e+00,1.65179175099979147489e+00,1000000000000.0,'[3, 0, 1, 2]','[0, 2, 2, 3, 1, 0, 3, 1, 1, 1, 3, 3, 1, 3]','[1, 5, 8, 11, 13, 16, 21, 25, 30, 34, 35, 36, 37, 41]',4,1.65166617299996687506e+00,0.0,0,22,20,1,'{"check_1": "1", "check_2": "4", "check_both": "4", "check_whose_earlier": "2", "check_later_earlier": "2"}','[10, 47, 29, 79]',9,0.0,-1000000000000.0,-1000000000000.0,0.0,7,3,'','',NULL,'',0,'0',0.0,'',0,'{"words": 7, "product": 4, "sums": 7, "shapes": 2}','',0,2,'[0, 1, 3, 0]','[3, 8, 11, 14]',1,'{"dpm": [[3, 3, 1, 1, 1, 3, 3, 1, 3], [1, 2, 5, 8, 9, 10, 11, 12, 17]], "rotation": [[0, 1, 3, 0], [3, 8, 11, 14]]}',0,NULL,'555555555555555555555555','000000000000000000000008','awaiting_review','FINISHED',0,1,9,9,1);
INSERT INTO "dpm_experiment_player" VALUES(10,1,'4.56',1,'',10,'end','chosen','finished',1,1.66811497599996982899e+00,1.83337794799990660976e+00,1000000000000.0,'[1, 3, 2, 0]','[1, 1, 1, 1, 0, 0, 1, 1, 1, 0, 2, 2]','[2, 8, 12, 15, 16, 22, 27, 30, 32, 35, 40, 42]',6,1.83324291499980063235e+00,0.0,0,22,22,1,'{"check_1": "4", "check_2": "2", "check_both": "1", "check_whose_earlier": "3", "check_later_earlier": "4"}','[89, 94, 25, 62]',10,0.0,-1000000000000.0,-1000000000000.0,0.0,8,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 9, "words": 2, "shapes": 5, "product": 6}','',0,2,'[1, 3, 2, 2, 0, 0]','[1, 4, 6, 9, 10, 15]',1,'{"dpm": [[1, 0, 0], [3, 8, 10]], "rotation": [[1, 3, 2, 2, 0, 0], [1, 4, 6, 9, 10, 15]]}',0,NULL,'555555555555555555555555','000000000000000000000009','rejected','FINISHED',0,1,10,10,1);
INSERT INTO "dpm_experiment_player" VALUES(11,1,'0',1,'',11,'end','consent','no_consent',0,1.84683102699978,1.85082996599976468132e+00,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','00000000000000000000000a','awaiting_review','FINISHED',0,1,11,11,1);
INSERT INTO "dpm_experiment_player" VALUES(12,1,'1.04',1,'',12,'end','work','left',1,1.85949614499986637383e+00,1.90654062499993415258e+00,1000000000000.0,'[0, 3, 2, 1]','[1, 3, 3, 1, 1, 3, 0, 0, 0, 0, 0]','[2, 5, 8, 11, 14, 17, 19, 24, 30, 36, 39]',0,1000000000000.0,0.0,0,4,4,1,'{"check_1": "1", "check_2": "1", "check_both": "1", "check_whose_earlier": "4", "check_later_earlier": "2"}','[79, 62, 38, 63]',11,0.0,-1000000000000.0,-1000000000000.0,0.0,9,3,'','',NULL,'',0,'0',0.0,'',0,'{"product": 1, "words": 1, "shapes": 1, "sums": 1}','',NULL,0,'[]','[]',0,'{"dpm": [[0, 0, 2], [3, 10, 14]], "rotation": [[2, 1, 1, 0, 3, 2], [2, 5, 7, 10, 15, 18]]}',0,NULL,'555555555555555555555555','00000000000000000000000b','awaiting_review','FINISHED',0,1,12,12,1);
INSERT INTO "dpm_experiment_player" VALUES(13,1,'0.93',1,'',13,'end','report','left',1,1.91544371999975737708e+00,1.94924844599995594762e+00,1000000000000.0,'[1, 0, 2, 3]','[]','[]',0,1000000000000.0,0.0,0,4,4,1,'{"check_1": "4", "check_2": "4", "check_both": "4", "check_whose_earlier": "2", "check_later_earlier": "1"}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'withdrawn',0,'0',0.0,'',0,'{"sums": 1, "product": 1, "shapes": 1, "words": 1}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','00000000000000000000000c','returned','FINISHED',0,1,13,13,1);
INSERT INTO "dpm_experiment_player" VALUES(14,1,'0',1,'',14,'end','report','left',1,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'erased',0,'0.37',0.0,'',0,'{}','0.56',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','','awaiting_review','',0,1,14,14,1);
INSERT INTO "dpm_experiment_player" VALUES(15,1,'0',1,'',15,'chosen','','',1,1.99898879599982137733e+00,2.13698843299971485976e+00,7.22136821672999758454e+02,'[3, 0, 1, 2]','[2, 2, 3, 2, 3, 3, 2, 2, 1, 2, 2, 1, 0, 3, 2]','[3, 4, 7, 12, 13, 17, 18, 19, 23, 26, 29, 31, 34, 39, 41]',1,2.13682167299975844798e+00,0.0,0,20,20,1,'{"check_1": "2", "check_2": "3", "check_both": "1", "check_whose_earlier": "1", "check_later_earlier": "4"}','[80, 60, 64, 87]',12,0.0,-1000000000000.0,-1000000000000.0,0.0,10,3,'','',NULL,'',0,'0',0.0,'',0,'{"words": 5, "product": 2, "sums": 3, "shapes": 10}','',0,3,'[2, 1, 1, 2, 0, 0]','[3, 6, 9, 11, 14, 18]',0,'{"dpm": [[2, 3, 2, 2, 3, 3], [3, 4, 7, 11, 15, 16]], "rotation": [[2, 1, 1, 2, 0, 0], [3, 6, 9, 11, 14, 18]]}',0,NULL,'555555555555555555555555','00000000000000000000000e','active','FINISHED',0,1,15,15,1);
INSERT INTO "dpm_experiment_player" VALUES(16,1,'0',1,'',16,'choice','','',1,2.14266316499970344011e+00,2.28387340399990534933e+00,6.0228387340399990534e+02,'[1, 0, 3, 2]','[0, 0, 2, 2, 0, 2, 2, 2, 2, 2, 1, 1, 0, 0, 0, 1]','[5, 6, 7, 8, 9, 11, 13, 15, 19, 21, 22, 25, 27, 32, 36, 41]',0,1000000000000.0,0.0,0,20,20,1,'{"check_1": "2", "check_2": "1", "check_both": "4", "check_whose_earlier": "2", "check_later_earlier": "1"}','[48, 7, 42, 6]',13,0.0,-1000000000000.0,-1000000000000.0,0.0,11,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 4, "product": 7, "words": 1, "shapes": 8}','',NULL,0,'[]','[]',0,'{"dpm": [[2, 2, 2, 2, 2, 0, 0], [3, 7, 9, 11, 12, 13, 15]], "rotation": [[1, 1, 2, 3, 0, 3], [1, 4, 7, 10, 13, 17]]}',0,NULL,'555555555555555555555555','00000000000000000000000f','active','FINISHED',0,1,16,16,1);
INSERT INTO "dpm_experiment_player" VALUES(17,1,'0',1,'',17,'survey','','',1,2.29085854199979621625e+00,2.43942370699983257509e+00,6.02439423706999832575e+02,'[1, 0, 2, 3]','[1, 1, 2, 2, 3, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]','[1, 4, 6, 9, 12, 15, 18, 22, 23, 27, 30, 31, 35, 36, 38, 41, 42]',0,1000000000000.0,0.0,0,21,21,1,'{"check_1": "1", "check_2": "2", "check_both": "4", "check_whose_earlier": "1", "check_later_earlier": "1"}','[54, 77, 89, 12]',14,0.0,-1000000000000.0,-1000000000000.0,0.0,12,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 14, "product": 2, "shapes": 3, "words": 2}','',NULL,0,'[]','[]',0,'{"dpm": [[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1], [1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 17, 18]], "rotation": [[1, 1, 1, 0, 3, 1], [2, 5, 8, 11, 15, 18]]}',0,NULL,'555555555555555555555555','000000000000000000000010','active','FINISHED',0,1,17,17,1);
INSERT INTO "dpm_experiment_player" VALUES(18,1,'0',1,'',18,'second_part','','',1,2.44678521999981057888e+00,2.54708449699978700664e+00,7.22546942473999706654e+02,'[1, 2, 3, 0]','[1, 3, 1, 3, 0, 3, 1, 0, 3, 3, 2, 2, 2, 3, 3]','[1, 4, 7, 10, 13, 16, 17, 20, 26, 28, 34, 36, 38, 40, 42]',1,2.54694247399970663536e+00,0.0,0,13,13,1,'{"check_1": "2", "check_2": "4", "check_both": "2", "check_whose_earlier": "3", "check_later_earlier": "2"}','[47, 3, 84, 27]',15,0.0,-1000000000000.0,-1000000000000.0,0.0,13,3,'','',NULL,'',0,'0',0.0,'',0,'{"sums": 4, "shapes": 1, "words": 5, "product": 3}','',NULL,0,'[]','[]',0,'{"dpm": [[2, 2, 2, 2, 2, 2, 2, 3, 2, 3], [3, 5, 7, 9, 10, 11, 12, 13, 15, 18]], "rotation": [[2, 2, 0, 3, 1, 3], [3, 5, 8, 13, 16, 18]]}',0,NULL,'555555555555555555555555','000000000000000000000011','active','FINISHED',0,1,18,18,1);
INSERT INTO "dpm_experiment_player" VALUES(19,1,'0',1,'',19,'work','','',1,2.55394117199989523214e+00,2.60812901299982513592e+00,7.22607998356999814849e+02,'[2, 0, 3, 1]','[0, 0, 0, 0, 0, 1, 2, 0, 1, 0, 2]','[4, 6, 12, 15, 16, 24, 27, 30, 34, 37, 42]',1,2.60799835699981485959e+00,2.60548581799980638606e+00,0,5,4,1,'{"check_1": "4", "check_2": "3", "check_both": "1", "check_whose_earlier": "2", "check_later_earlier": "4"}','[85, 87, 86, 7]',16,0.0,-1000000000000.0,-1000000000000.0,0.0,14,3,'','',NULL,'',0,'0',0.0,'',0,'{"shapes": 1, "product": 1, "words": 1, "sums": 1}','',NULL,0,'[]','[]',0,'{"dpm": [[0, 0], [6, 15]], "rotation": [[1, 0, 3, 3, 2], [3, 6, 11, 14, 17]]}',0,NULL,'555555555555555555555555','000000000000000000000012','active','FINISHED',0,1,19,19,1);
INSERT INTO "dpm_experiment_player" VALUES(20,1,'0',1,'',20,'report','','',1,2.61432421599988629168e+00,2.65203971899973112158e+00,6.02652039718999731109e+02,'[3, 0, 1, 2]','[]','[]',0,1000000000000.0,0.0,0,4,4,1,'{"check_1": "1", "check_2": "1", "check_both": "2", "check_whose_earlier": "3", "check_later_earlier": "1"}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{"words": 1, "product": 1, "sums": 1, "shapes": 1}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','000000000000000000000013','active','FINISHED',0,1,20,20,1);
INSERT INTO "dpm_experiment_player" VALUES(21,1,'0',1,'',21,'practice','','',1,2.65936827099972106225e+00,2.67091905699976450705e+00,7.226685143499998958e+02,'[0, 2, 3, 1]','[]','[]',1,1000000000000.0,0.0,0,1,1,1,'{"check_1": "1", "check_2": "3", "check_both": "3", "check_whose_earlier": "2", "check_later_earlier": "1"}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{"product": 1}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','000000000000000000000014','active','FINISHED',0,1,21,21,1);
INSERT INTO "dpm_experiment_player" VALUES(22,1,'0',1,'',22,'consent','','',0,2.6734256569998251507e+00,2.67491695399985474068e+00,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'555555555555555555555555','000000000000000000000015','active','FINISHED',0,1,22,22,1);
INSERT INTO "dpm_experiment_player" VALUES(23,1,'0',1,'',23,'consent','','',0,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'','','','',0,1,23,23,1);
INSERT INTO "dpm_experiment_player" VALUES(24,1,'0',1,'',24,'consent','','',0,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'','','','',0,1,24,24,1);
INSERT INTO "dpm_experiment_player" VALUES(25,1,'0',1,'',25,'consent','','',0,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'','','','',0,1,25,25,1);
INSERT INTO "dpm_experiment_player" VALUES(26,1,'0',1,'',26,'consent','','',0,1000000000000.0,0.0,1000000000000.0,'[]','[]','[]',0,1000000000000.0,0.0,0,0,0,0,'{}','[]',0,0.0,-1000000000000.0,-1000000000000.0,0.0,0,0,'','',NULL,'',0,'0',0.0,'',0,'{}','',NULL,0,'[]','[]',0,'{}',0,NULL,'','','','',0,1,26,26,1);
CREATE TABLE dpm_experiment_setup (
	id INTEGER NOT NULL, 
	study TEXT, 
	seed TEXT, 
	arm_seed TEXT, 
	session_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (session_id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_setup" VALUES(1,'{"format":3,"title":"A study of work, with a paid choice","consent":"You take part **freely**.","debrief":"","contact":"The lab, <lab@example.org>","language":"en","recruitment":"prolific","seats":26,"seat_labels":[],"secret_links":false,"allow_phones":true,"group_size":3,"tasks_per_person":14,"practice_per_type":1,"check_attempts":2,"prediction":"ranked","matching":"earlier","design":"crossover","arms":["dpm","rotation"],"block_repeats":1,"bound":3.0,"planned_groups_per_arm":null,"tasks":[{"name":"product","bin":"x","kind":"","source":"from dpm_engine.tasks import Number, Task, picture_of_text\n\n\nclass Product(Task):\n    title = \"Multiplying\"\n    help = \"Multiply the two numbers and type the result.\"\n    entry = Number()\n    difficulty = 20\n\n    def make(self, rng):\n        return rng.randint(11, self.difficulty + 11), rng.randint(3, 9)\n\n    def draw(self, puzzle):\n        return picture_of_text([f\"{puzzle[0]} × {puzzle[1]}\"])\n\n    def solve(self, puzzle):\n        return str(puzzle[0] * puzzle[1])","files":[],"words":[],"weight":2.0,"arrivals":[1.0],"seconds":120.0,"difficulty":60,"per_success":"0.12"},{"name":"sums","bin":"x","kind":"addition","source":"","files":[],"words":[],"weight":1.0,"arrivals":[3.0,1.0],"seconds":120.0,"difficulty":null,"per_success":null},{"name":"shapes","bin":"y","kind":"","source":"","files":[],"words":[],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null,"per_success":null},{"name":"words","bin":"y","kind":"","source":"","files":[],"words":["apfel","birne","leben nebel","wolke","tisch","stuhl","blume","vogel","katze","pferd","regen gerne","sonne","kerze","lampe","brief","insel","wiese","farbe","musik","nacht"],"weight":1.0,"arrivals":[1.0],"seconds":120.0,"difficulty":null,"per_success":null}],"pay":{"currency":"GBP","show_up":"2.5","per_task":"0.01","per_success":"0.07","per_lobby_minute":"0.10","early_exit":"pro-rata","platform_fee":0.333,"tax":0.0},"timing":{"lobby_seconds":300.0,"idle_seconds":600.0,"feedback_seconds":0.0,"grace_seconds":2.0,"wrong_answer_seconds":0.0},"codes":{"finished":"FINISHED","no_consent":"NOCONSENT","failed_check":"FAILED","no_group":"","idle":"IDLE","left":"","stopped":""},"text":{},"survey":[{"name":"job","question":"What is your job?","kind":"text","min":null,"max":null,"options":[],"low":"","high":"","required":false}],"part_survey":true,"choice":{"tasks":6,"amounts":["-0.1","0","0.05","0.25"]},"rules_first":true,"returned":"exclude"}','643353553695126c0b1a1ee8ed18e9c9','93656373334',1);
CREATE TABLE dpm_experiment_subsession (
	id INTEGER NOT NULL, 
	round_number INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_subsession" VALUES(1,1,1);
CREATE TABLE dpm_experiment_trial (
	id INTEGER NOT NULL, 
	stage TEXT, 
	position INTEGER, 
	task_type TEXT, 
	status TEXT, 
	success INTEGER, 
	answer TEXT, 
	seconds FLOAT, 
	focus_losses INTEGER, 
	pastes INTEGER, 
	input TEXT, 
	player_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (player_id, stage, position), 
	FOREIGN KEY(player_id) REFERENCES dpm_experiment_player (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_trial" VALUES(1,'practice',1,'shapes','answered',1,'5',0.04,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(2,'practice',2,'words','answered',1,'nacht',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(3,'practice',3,'product','answered',1,'558',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(4,'practice',4,'sums','answered',1,'275',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(5,'work',1,'sums','answered',1,'310',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(6,'work',2,'shapes','answered',1,'3',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(7,'work',3,'sums','answered',1,'325',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(8,'work',4,'product','answered',1,'576',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(9,'work',5,'sums','answered',1,'244',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(10,'work',6,'words','answered',1,'vogel',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(11,'work',7,'words','answered',1,'musik',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(12,'work',8,'sums','answered',1,'322',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(13,'work',9,'sums','answered',1,'322',0.01,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(14,'work',10,'words','answered',1,'wolke',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(15,'work',11,'product','answered',1,'357',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(16,'work',12,'sums','answered',1,'312',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(17,'work',13,'shapes','answered',1,'4',0.0,0,0,'direct',1);
INSERT INTO "dpm_experiment_trial" VALUES(18,'practice',1,'product','answered',1,'144',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(19,'practice',2,'sums','answered',1,'276',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(20,'practice',3,'shapes','answered',1,'3',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(21,'practice',4,'words','answered',1,'lampe',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(22,'work',1,'shapes','answered',0,'4',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(23,'work',2,'shapes','answered',1,'4',0.01,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(24,'work',3,'sums','answered',1,'393',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(25,'work',4,'sums','answered',1,'234',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(26,'work',5,'words','answered',1,'blume',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(27,'work',6,'sums','answered',1,'150',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(28,'work',7,'shapes','answered',1,'2',0.01,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(29,'work',8,'sums','answered',1,'242',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(30,'work',9,'shapes','answered',1,'2',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(31,'work',10,'product','answered',1,'408',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(32,'work',11,'sums','answered',1,'332',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(33,'work',12,'sums','answered',1,'232',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(34,'work',13,'shapes','answered',1,'3',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(35,'work',14,'sums','answered',1,'268',0.0,0,0,'direct',2);
INSERT INTO "dpm_experiment_trial" VALUES(36,'practice',1,'sums','answered',1,'316',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(37,'practice',2,'product','answered',1,'232',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(38,'practice',3,'shapes','answered',1,'2',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(39,'practice',4,'words','answered',1,'vogel',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(40,'work',1,'sums','answered',0,'197',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(41,'work',2,'sums','answered',0,'197',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(42,'work',3,'words','answered',1,'musik',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(43,'work',4,'sums','answered',1,'318',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(44,'work',5,'shapes','answered',1,'1',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(45,'work',6,'words','answered',1,'insel',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(46,'work',7,'shapes','answered',1,'3',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(47,'work',8,'product','answered',1,'426',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(48,'work',9,'product','answered',1,'420',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(49,'work',10,'product','answered',1,'360',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(50,'work',11,'product','answered',1,'456',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(51,'work',12,'product','answered',1,'322',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(52,'work',13,'product','answered',1,'78',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(53,'work',14,'product','answered',1,'549',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(54,'work',15,'product','answered',1,'252',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(55,'chosen',1,'shapes','answered',1,'5',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(56,'chosen',2,'product','answered',1,'236',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(57,'chosen',3,'product','answered',1,'306',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(58,'chosen',4,'sums','answered',1,'227',0.0,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(59,'chosen',5,'words','answered',1,'blume',0.01,0,0,'direct',3);
INSERT INTO "dpm_experiment_trial" VALUES(60,'practice',1,'product','answered',1,'168',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(61,'practice',2,'shapes','answered',1,'3',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(62,'practice',3,'words','answered',1,'vogel',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(63,'practice',4,'sums','answered',1,'295',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(64,'work',1,'product','answered',1,'342',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(65,'work',2,'product','answered',1,'288',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(66,'work',3,'product','answered',1,'464',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(67,'work',4,'product','answered',1,'104',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(68,'work',5,'words','answered',1,'musik',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(69,'work',6,'sums','answered',1,'316',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(70,'work',7,'product','answered',1,'216',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(71,'work',8,'sums','answered',1,'254',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(72,'work',9,'sums','answered',1,'318',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(73,'work',10,'sums','answered',1,'191',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(74,'work',11,'product','answered',1,'189',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(75,'chosen',1,'product','answered',1,'99',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(76,'chosen',2,'product','answered',1,'360',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(77,'chosen',3,'product','answered',1,'462',0.0,0,0,'direct',4);
INSERT INTO "dpm_experiment_trial" VALUES(78,'practice',1,'words','answered',1,'lampe',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(79,'practice',2,'product','answered',1,'440',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(80,'practice',3,'shapes','answered',1,'2',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(81,'practice',4,'sums','answered',1,'279',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(82,'work',1,'words','answered',0,'vtkgn',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(83,'work',2,'sums','answered',1,'241',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(84,'work',3,'product','answered',1,'270',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(85,'work',4,'sums','answered',1,'250',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(86,'work',5,'words','answered',1,'insel',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(87,'work',6,'product','answered',1,'264',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(88,'work',7,'product','answered',1,'84',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(89,'work',8,'product','answered',1,'108',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(90,'work',9,'product','answered',1,'325',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(91,'work',10,'product','answered',1,'432',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(92,'chosen',1,'sums','answered',1,'308',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(93,'chosen',2,'shapes','answered',1,'1',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(94,'chosen',3,'sums','answered',1,'191',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(95,'chosen',4,'sums','answered',1,'260',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(96,'chosen',5,'product','answered',1,'288',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(97,'chosen',6,'sums','answered',1,'213',0.0,0,0,'direct',5);
INSERT INTO "dpm_experiment_trial" VALUES(98,'practice',1,'words','answered',1,'lampe',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(99,'practice',2,'sums','answered',1,'329',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(100,'practice',3,'product','answered',1,'450',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(101,'practice',4,'shapes','answered',1,'6',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(102,'work',1,'words','answered',0,'vtkgn',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(103,'work',2,'words','answered',0,'vtkgn',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(104,'work',3,'words','answered',1,'wolke',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(105,'work',4,'shapes','answered',1,'2',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(106,'work',5,'words','answered',1,'apfel',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(107,'work',6,'words','answered',1,'blume',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(108,'work',7,'words','answered',1,'brief',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(109,'work',8,'words','answered',1,'musik',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(110,'work',9,'words','answered',1,'regen',0.01,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(111,'work',10,'words','answered',1,'sonne',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(112,'work',11,'sums','answered',1,'272',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(113,'work',12,'sums','answered',1,'255',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(114,'work',13,'sums','answered',1,'174',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(115,'work',14,'product','answered',1,'322',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(116,'work',15,'sums','answered',1,'199',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(117,'work',16,'sums','answered',1,'176',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(118,'work',17,'words','answered',1,'tisch',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(119,'work',18,'words','answered',1,'kerze',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(120,'chosen',1,'shapes','answered',1,'1',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(121,'chosen',2,'shapes','answered',1,'3',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(122,'chosen',3,'words','answered',1,'insel',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(123,'chosen',4,'shapes','answered',1,'3',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(124,'chosen',5,'words','answered',1,'wiese',0.0,0,0,'direct',6);
INSERT INTO "dpm_experiment_trial" VALUES(125,'practice',1,'sums','answered',1,'313',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(126,'practice',2,'words','answered',1,'regen',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(127,'practice',3,'shapes','answered',1,'3',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(128,'practice',4,'product','answered',1,'385',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(129,'work',1,'sums','answered',1,'398',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(130,'work',2,'sums','answered',1,'315',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(131,'work',3,'sums','answered',1,'200',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(132,'work',4,'product','answered',1,'120',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(133,'work',5,'words','answered',1,'lampe',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(134,'work',6,'shapes','answered',1,'5',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(135,'work',7,'product','answered',1,'408',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(136,'work',8,'product','answered',1,'72',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(137,'work',9,'product','answered',1,'102',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(138,'work',10,'product','answered',1,'400',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(139,'work',11,'product','answered',1,'288',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(140,'work',12,'product','answered',1,'420',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(141,'chosen',1,'product','answered',1,'90',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(142,'chosen',2,'product','answered',1,'416',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(143,'chosen',3,'product','answered',1,'192',0.0,0,0,'direct',7);
INSERT INTO "dpm_experiment_trial" VALUES(144,'practice',1,'sums','answered',1,'323',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(145,'practice',2,'shapes','answered',1,'3',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(146,'practice',3,'product','answered',1,'152',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(147,'practice',4,'words','answered',1,'katze',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(148,'work',1,'product','answered',0,'197',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(149,'work',2,'product','answered',1,'477',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(150,'work',3,'product','answered',1,'160',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(151,'work',4,'product','answered',1,'168',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(152,'work',5,'product','answered',1,'148',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(153,'work',6,'sums','answered',1,'303',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(154,'work',7,'sums','answered',1,'260',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(155,'work',8,'sums','answered',1,'202',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(156,'work',9,'sums','answered',1,'354',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(157,'work',10,'words','answered',1,'kerze',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(158,'work',11,'sums','answered',1,'213',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(159,'work',12,'words','answered',1,'musik',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(160,'chosen',1,'product','answered',1,'144',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(161,'chosen',2,'product','answered',1,'288',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(162,'chosen',3,'product','answered',1,'264',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(163,'chosen',4,'product','answered',1,'154',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(164,'chosen',5,'product','answered',1,'165',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(165,'chosen',6,'product','answered',1,'126',0.0,0,0,'direct',8);
INSERT INTO "dpm_experiment_trial" VALUES(166,'practice',1,'words','answered',1,'stuhl',0.09,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(167,'practice',2,'product','answered',1,'207',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(168,'practice',3,'sums','answered',1,'273',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(169,'practice',4,'shapes','answered',1,'5',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(170,'work',1,'product','answered',0,'197',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(171,'work',2,'shapes','answered',0,'4',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(172,'work',3,'shapes','answered',1,'6',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(173,'work',4,'words','answered',1,'nacht',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(174,'work',5,'sums','answered',1,'236',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(175,'work',6,'product','answered',1,'111',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(176,'work',7,'words','answered',1,'pferd',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(177,'work',8,'sums','answered',1,'356',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(178,'work',9,'sums','answered',1,'330',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(179,'work',10,'sums','answered',1,'266',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(180,'work',11,'words','answered',1,'vogel',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(181,'work',12,'words','answered',1,'wolke',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(182,'work',13,'sums','answered',1,'336',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(183,'work',14,'words','answered',1,'brief',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(184,'chosen',1,'product','answered',1,'108',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(185,'chosen',2,'sums','answered',1,'198',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(186,'chosen',3,'words','answered',1,'apfel',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(187,'chosen',4,'product','answered',1,'260',0.0,0,0,'direct',9);
INSERT INTO "dpm_experiment_trial" VALUES(188,'practice',1,'sums','answered',1,'226',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(189,'practice',2,'words','answered',1,'blume',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(190,'practice',3,'shapes','answered',1,'6',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(191,'practice',4,'product','answered',1,'99',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(192,'work',1,'sums','answered',1,'113',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(193,'work',2,'sums','answered',1,'230',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(194,'work',3,'sums','answered',1,'227',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(195,'work',4,'sums','answered',1,'439',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(196,'work',5,'product','answered',1,'192',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(197,'work',6,'product','answered',1,'279',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(198,'work',7,'sums','answered',1,'251',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(199,'work',8,'sums','answered',1,'329',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(200,'work',9,'sums','answered',1,'219',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(201,'work',10,'product','answered',1,'306',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(202,'work',11,'shapes','answered',1,'1',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(203,'work',12,'shapes','answered',1,'5',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(204,'chosen',1,'sums','answered',1,'287',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(205,'chosen',2,'words','answered',1,'wiese',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(206,'chosen',3,'shapes','answered',1,'5',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(207,'chosen',4,'shapes','answered',1,'1',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(208,'chosen',5,'product','answered',1,'217',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(209,'chosen',6,'product','answered',1,'325',0.0,0,0,'direct',10);
INSERT INTO "dpm_experiment_trial" VALUES(210,'practice',1,'product','answered',1,'264',0.0,0,0,'direct',12);
INSERT INTO "dpm_experiment_trial" VALUES(211,'practice',2,'words','answered',1,'farbe',0.0,0,0,'direct',12);
INSERT INTO "dpm_experiment_trial" VALUES(212,'practice',3,'shapes','answered',1,'4',0.0,0,0,'direct',12);
INSERT INTO "dpm_experiment_trial" VALUES(213,'practice',4,'sums','answered',1,'296',0.0,0,0,'direct',12);
INSERT INTO "dpm_experiment_trial" VALUES(214,'practice',1,'sums','answered',1,'264',0.0,0,0,'direct',13);
INSERT INTO "dpm_experiment_trial" VALUES(215,'practice',2,'product','answered',1,'56',0.0,0,0,'direct',13);
INSERT INTO "dpm_experiment_trial" VALUES(216,'practice',3,'shapes','answered',1,'1',0.0,0,0,'direct',13);
INSERT INTO "dpm_experiment_trial" VALUES(217,'practice',4,'words','answered',1,'apfel',0.0,0,0,'direct',13);
INSERT INTO "dpm_experiment_trial" VALUES(222,'practice',1,'words','answered',1,'wolke',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(223,'practice',2,'product','answered',1,'132',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(224,'practice',3,'sums','answered',1,'345',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(225,'practice',4,'shapes','answered',1,'5',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(226,'work',1,'shapes','answered',1,'6',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(227,'work',2,'shapes','answered',1,'4',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(228,'work',3,'words','answered',1,'pferd',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(229,'work',4,'shapes','answered',1,'2',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(230,'work',5,'words','answered',1,'regen',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(231,'work',6,'words','answered',1,'wiese',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(232,'work',7,'shapes','answered',1,'3',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(233,'work',8,'shapes','answered',1,'2',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(234,'work',9,'sums','answered',1,'233',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(235,'work',10,'shapes','answered',1,'1',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(236,'work',11,'shapes','answered',1,'1',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(237,'work',12,'sums','answered',1,'289',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(238,'work',13,'product','answered',1,'324',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(239,'work',14,'words','answered',1,'brief',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(240,'work',15,'shapes','answered',1,'6',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(241,'chosen',1,'shapes','answered',1,'3',0.0,0,0,'direct',15);
INSERT INTO "dpm_experiment_trial" VALUES(242,'practice',1,'sums','answered',1,'282',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(243,'practice',2,'product','answered',1,'84',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(244,'practice',3,'words','answered',1,'pferd',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(245,'practice',4,'shapes','answered',1,'4',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(246,'work',1,'product','answered',1,'330',0.01,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(247,'work',2,'product','answered',1,'91',0.01,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(248,'work',3,'shapes','answered',1,'2',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(249,'work',4,'shapes','answered',1,'6',0.01,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(250,'work',5,'product','answered',1,'184',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(251,'work',6,'shapes','answered',1,'3',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(252,'work',7,'shapes','answered',1,'5',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(253,'work',8,'shapes','answered',1,'2',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(254,'work',9,'shapes','answered',1,'3',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(255,'work',10,'shapes','answered',1,'2',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(256,'work',11,'sums','answered',1,'317',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(257,'work',12,'sums','answered',1,'262',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(258,'work',13,'product','answered',1,'102',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(259,'work',14,'product','answered',1,'216',0.01,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(260,'work',15,'product','answered',1,'105',0.01,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(261,'work',16,'sums','answered',1,'230',0.0,0,0,'direct',16);
INSERT INTO "dpm_experiment_trial" VALUES(262,'practice',1,'sums','answered',1,'289',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(263,'practice',2,'product','answered',1,'196',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(264,'practice',3,'shapes','answered',1,'1',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(265,'practice',4,'words','answered',1,'stuhl',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(266,'work',1,'sums','answered',1,'321',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(267,'work',2,'sums','answered',1,'243',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(268,'work',3,'shapes','answered',1,'3',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(269,'work',4,'shapes','answered',1,'3',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(270,'work',5,'words','answered',1,'regen',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(271,'work',6,'sums','answered',1,'270',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(272,'work',7,'product','answered',1,'288',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(273,'work',8,'sums','answered',1,'278',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(274,'work',9,'sums','answered',1,'140',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(275,'work',10,'sums','answered',1,'204',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(276,'work',11,'sums','answered',1,'317',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(277,'work',12,'sums','answered',1,'250',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(278,'work',13,'sums','answered',1,'306',0.01,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(279,'work',14,'sums','answered',1,'309',0.01,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(280,'work',15,'sums','answered',1,'298',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(281,'work',16,'sums','answered',1,'200',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(282,'work',17,'sums','answered',1,'223',0.0,0,0,'direct',17);
INSERT INTO "dpm_experiment_trial" VALUES(283,'practice',1,'sums','answered',1,'255',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(284,'practice',2,'shapes','answered',1,'5',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(285,'practice',3,'words','answered',1,'wiese',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(286,'practice',4,'product','answered',1,'522',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(287,'work',1,'sums','answered',1,'325',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(288,'work',2,'words','answered',1,'lampe',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(289,'work',3,'sums','answered',1,'299',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(290,'work',4,'words','answered',1,'tisch',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(291,'work',5,'product','answered',1,'110',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(292,'work',6,'words','answered',1,'farbe',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(293,'work',7,'sums','answered',1,'356',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(294,'work',8,'product','answered',1,'450',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(295,'work',9,'words','answered',1,'leben',0.0,0,0,'direct',18);
INSERT INTO "dpm_experiment_trial" VALUES(296,'practice',1,'shapes','answered',1,'6',0.01,0,0,'direct',19);
INSERT INTO "dpm_experiment_trial" VALUES(297,'practice',2,'product','answered',1,'385',0.0,0,0,'direct',19);
INSERT INTO "dpm_experiment_trial" VALUES(298,'practice',3,'words','answered',1,'wolke',0.0,0,0,'direct',19);
INSERT INTO "dpm_experiment_trial" VALUES(299,'practice',4,'sums','answered',1,'198',0.0,0,0,'direct',19);
INSERT INTO "dpm_experiment_trial" VALUES(300,'work',1,'product','answered',0,'197',0.0,0,0,'direct',19);
INSERT INTO "dpm_experiment_trial" VALUES(301,'practice',1,'words','answered',1,'nacht',0.0,0,0,'direct',20);
INSERT INTO "dpm_experiment_trial" VALUES(302,'practice',2,'product','answered',1,'45',0.0,0,0,'direct',20);
INSERT INTO "dpm_experiment_trial" VALUES(303,'practice',3,'sums','answered',1,'255',0.0,0,0,'direct',20);
INSERT INTO "dpm_experiment_trial" VALUES(304,'practice',4,'shapes','answered',1,'5',0.0,0,0,'direct',20);
INSERT INTO "dpm_experiment_trial" VALUES(305,'practice',1,'product','answered',1,'252',0.0,0,0,'direct',21);
CREATE TABLE dpm_experiment_unmatchedsubmission (
	id INTEGER NOT NULL, 
	prolific_id TEXT, 
	status TEXT, 
	code TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "dpm_experiment_unmatchedsubmission" VALUES(1,'stranger0000000000000000','awaiting_review','FINISHED');
CREATE TABLE dpm_experiment_workgroup (
	id INTEGER NOT NULL, 
	number INTEGER, 
	arm TEXT, 
	block INTEGER, 
	seed BIGINT, 
	shares TEXT, 
	prices TEXT, 
	partners TEXT, 
	session_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (session_id, number), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "dpm_experiment_workgroup" VALUES(1,1,'rotation|dpm',1,67465825264,'[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]','[0.06234827402451386, 0.14148262182485608, 0.17265675883712134, 0.19610397300016888]','[1, 2]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(2,2,'dpm|rotation',1,84118094397,'[[0.0, 0.0, 1.0, 0.9487179487179486], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.0, 0.05128205128205138]]','[0.10547112620035573, 0.1994779995528644, 0.10233600399300512, 0.11623348601673568]','[2, 3]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(3,3,'rotation|dpm',2,60079383037,'[[0.0, 0.0, 0.9487179487179486, 1.0], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.05128205128205138, 0.0]]','[0.10643432794528916, 0.18897523533144683, 0.11096344828336603, 0.1260325585440583]','[2, 4]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(4,4,'dpm|rotation',2,2631743642,'[[0.02564102564102575, 1.0, 0.0, 0.05128205128205144], [0.9743589743589742, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.9487179487179486]]','[0.10639901324259893, 0.1889125337164662, 0.11989102294754278, 0.11725605541022834]','[4, 5]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(5,5,'rotation|dpm',3,61842780781,'[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]','[0.13774014978836033, 0.14653207424292033, 0.1436014327580512, 0.14044535731281235]','[5, 6]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(6,6,'dpm|rotation',3,79835450977,'[[0.0, 0.0, 0.9487179487179486, 1.0], [0.02564102564102574, 1.0, 0.05128205128205145, 0.0], [0.9743589743589742, 0.0, 0.0, 0.0]]','[0.15353870150126714, 0.12897250926107187, 0.15200331448625154, 0.14866258229973314]','[6, 7]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(7,7,'rotation|dpm',4,59499431425,'[[0.025641025641025817, 0.48611111111111105, 1.0, 0.0], [0.9743589743589741, 0.0, 0.0, 0.0], [0.0, 0.513888888888889, 0.0, 1.0]]','[0.13978434217091673, 0.11741884742357687, 0.13838649874920492, 0.19736359460558248]','[7, 8]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(8,8,'dpm|rotation',4,35241554064,'[[0.4743589743589743, 0.0, 1.0, 0.0], [0.0, 0.5138888888888891, 0.0, 1.0], [0.5256410256410257, 0.486111111111111, 0.0, 0.0]]','[0.12229318812182811, 0.12916359194890778, 0.11445388119094849, 0.2171047609353936]','[8, 9]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(9,9,'rotation|dpm',5,71677958380,'[[0.0, 0.0, 0.9487179487179486, 1.0], [0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.05128205128205138, 0.0]]','[0.14601865078931575, 0.15422194577749235, 0.07023681936702256, 0.19133478379290658]','[9, 10]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(10,10,'dpm|rotation',5,12388454714,'[[0.05128205128205145, 1.0, 0.0, 0.0], [0.9487179487179486, 0.0, 0.0, 0.05128205128205147], [0.0, 0.0, 1.0, 0.9487179487179486]]','[0.15973939831284575, 0.16871352181358137, 0.09371006169028838, 0.12738711511025402]','[10, 12]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(11,11,'dpm|rotation',6,65213200177,'[[0.05128205128205145, 1.0, 0.0, 0.0], [0.4743589743589743, 0.0, 0.0, 1.0], [0.4743589743589743, 0.0, 1.0, 0.0]]','[0.15693675349505973, 0.12316555337588456, 0.13731965930818166, 0.17066871942589482]','[12, 15]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(12,12,'rotation|dpm',6,32175272664,'[[0.4743589743589742, 0.0, 0.0, 1.0], [0.5256410256410258, 0.0, 0.8974358974358971, 0.0], [0.0, 1.0, 0.10256410256410288, 0.0]]','[0.15878325639481372, 0.12020249325393545, 0.13893534934546642, 0.17267679132937747]','[15, 16]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(13,13,'rotation|dpm',7,62370010604,'[[0.9743589743589745, 0.0, 0.0, 0.0], [0.025641025641025633, 1.0, 0.051282051282051516, 0.0], [0.0, 0.0, 0.9487179487179486, 1.0]]','[0.11914997942370242, 0.16989904473377046, 0.19637681793904552, 0.06312112005182957]','[16, 17]',1);
INSERT INTO "dpm_experiment_workgroup" VALUES(14,14,'dpm|rotation',7,98025425515,'[[0.02564102564102586, 1.0, 0.05128205128205135, 0.0], [0.0, 0.0, 0.9487179487179487, 1.0], [0.9743589743589741, 0.0, 0.0, 0.0]]','[0.11914997942370242, 0.16989904473377046, 0.19637681793904552, 0.06312112005182957]','[17, 18]',1);
CREATE TABLE otree_chatmessage (
	id INTEGER NOT NULL, 
	channel VARCHAR(255), 
	participant_id INTEGER, 
	nickname VARCHAR(255), 
	body TEXT, 
	timestamp FLOAT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(participant_id) REFERENCES otree_participant (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedgbatwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	id_in_subsession INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedgroupwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	group_id INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_completedsubsessionwaitpage (
	id INTEGER NOT NULL, 
	page_index INTEGER, 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
CREATE TABLE otree_pagetimebatch (
	id INTEGER NOT NULL, 
	text TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "otree_pagetimebatch" VALUES(1,'qpuntsbj,1,g5opifsm,0,,InitializeParticipant,1798900406,1,0,0
');
INSERT INTO "otree_pagetimebatch" VALUES(2,'qpuntsbj,1,g5opifsm,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,1,g5opifsm,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,1,g5opifsm,4,dpm_experiment,Report,1798900406,1,0,0
qpuntsbj,1,g5opifsm,7,dpm_experiment,Survey,1798900406,1,0,0
qpuntsbj,2,u7ff3b9p,0,,InitializeParticipant,1798900406,1,0,0
qpuntsbj,2,u7ff3b9p,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,2,u7ff3b9p,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,2,u7ff3b9p,4,dpm_experiment,Report,1798900406,1,0,0
qpuntsbj,2,u7ff3b9p,7,dpm_experiment,Survey,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,0,,InitializeParticipant,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,4,dpm_experiment,Report,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,11,dpm_experiment,FirstRating,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,9,dpm_experiment,Interval,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,12,dpm_experiment,SecondRating,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,7,dpm_experiment,Survey,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,13,dpm_experiment,Choice,1798900406,1,0,0
qpuntsbj,3,dxfk1tsg,14,dpm_experiment,Draw,1798900406,1,0,0
qpuntsbj,4,641nd5h5,0,,InitializeParticipant,1798900406,1,0,0
qpuntsbj,4,641nd5h5,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,4,641nd5h5,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,4,641nd5h5,4,dpm_experiment,Report,1798900406,1,0,0
qpuntsbj,4,641nd5h5,11,dpm_experiment,FirstRating,1798900406,1,0,0
qpuntsbj,4,641nd5h5,9,dpm_experiment,Interval,1798900406,1,0,0
qpuntsbj,4,641nd5h5,12,dpm_experiment,SecondRating,1798900406,1,0,0
qpuntsbj,4,641nd5h5,7,dpm_experiment,Survey,1798900406,1,0,0
qpuntsbj,4,641nd5h5,13,dpm_experiment,Choice,1798900406,1,0,0
qpuntsbj,4,641nd5h5,14,dpm_experiment,Draw,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,0,,InitializeParticipant,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,4,dpm_experiment,Report,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,11,dpm_experiment,FirstRating,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,9,dpm_experiment,Interval,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,12,dpm_experiment,SecondRating,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,7,dpm_experiment,Survey,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,13,dpm_experiment,Choice,1798900406,1,0,0
qpuntsbj,5,kfgi02ck,14,dpm_experiment,Draw,1798900406,1,0,0
qpuntsbj,6,s8b1ai80,0,,InitializeParticipant,1798900406,1,0,0
qpuntsbj,6,s8b1ai80,1,dpm_experiment,Consent,1798900406,1,0,0
qpuntsbj,6,s8b1ai80,3,dpm_experiment,Instructions,1798900406,1,0,0
qpuntsbj,6,s8b1ai80,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,11,dpm_experiment,FirstRating,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,9,dpm_experiment,Interval,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,12,dpm_experiment,SecondRating,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,7,dpm_experiment,Survey,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,13,dpm_experiment,Choice,1798900407,1,0,0
qpuntsbj,6,s8b1ai80,14,dpm_experiment,Draw,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,1,dpm_experiment,Consent,1798900407,1,0,0
');
INSERT INTO "otree_pagetimebatch" VALUES(3,'qpuntsbj,7,7zoqo17v,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,11,dpm_experiment,FirstRating,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,9,dpm_experiment,Interval,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,12,dpm_experiment,SecondRating,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,7,dpm_experiment,Survey,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,13,dpm_experiment,Choice,1798900407,1,0,0
qpuntsbj,7,7zoqo17v,14,dpm_experiment,Draw,1798900407,1,0,0
qpuntsbj,8,adkofgc0,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,8,adkofgc0,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,8,adkofgc0,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,8,adkofgc0,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,8,adkofgc0,11,dpm_experiment,FirstRating,1798900407,1,0,0
qpuntsbj,8,adkofgc0,9,dpm_experiment,Interval,1798900407,1,0,0
qpuntsbj,8,adkofgc0,12,dpm_experiment,SecondRating,1798900407,1,0,0
qpuntsbj,8,adkofgc0,7,dpm_experiment,Survey,1798900407,1,0,0
qpuntsbj,8,adkofgc0,13,dpm_experiment,Choice,1798900407,1,0,0
qpuntsbj,8,adkofgc0,14,dpm_experiment,Draw,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,11,dpm_experiment,FirstRating,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,9,dpm_experiment,Interval,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,12,dpm_experiment,SecondRating,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,7,dpm_experiment,Survey,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,13,dpm_experiment,Choice,1798900407,1,0,0
qpuntsbj,9,mfaanjcn,14,dpm_experiment,Draw,1798900407,1,0,0
qpuntsbj,10,czepdmsd,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,10,czepdmsd,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,10,czepdmsd,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,10,czepdmsd,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,10,czepdmsd,11,dpm_experiment,FirstRating,1798900407,1,0,0
qpuntsbj,10,czepdmsd,9,dpm_experiment,Interval,1798900407,1,0,0
qpuntsbj,10,czepdmsd,12,dpm_experiment,SecondRating,1798900407,1,0,0
qpuntsbj,10,czepdmsd,7,dpm_experiment,Survey,1798900407,1,0,0
qpuntsbj,10,czepdmsd,13,dpm_experiment,Choice,1798900407,1,0,0
qpuntsbj,10,czepdmsd,14,dpm_experiment,Draw,1798900407,1,0,0
qpuntsbj,11,jq6lf3z1,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,11,jq6lf3z1,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,12,5s21u48s,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,12,5s21u48s,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,12,5s21u48s,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,12,5s21u48s,4,dpm_experiment,Report,1798900407,1,0,0
qpuntsbj,12,5s21u48s,6,dpm_experiment,Work,1798900407,1,0,0
qpuntsbj,13,izulgtuf,0,,InitializeParticipant,1798900407,1,0,0
qpuntsbj,13,izulgtuf,1,dpm_experiment,Consent,1798900407,1,0,0
qpuntsbj,13,izulgtuf,3,dpm_experiment,Instructions,1798900407,1,0,0
qpuntsbj,13,izulgtuf,4,dpm_experiment,Report,1798900407,1,0,0
');
INSERT INTO "otree_pagetimebatch" VALUES(4,'qpuntsbj,15,56115rx2,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,15,56115rx2,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,15,56115rx2,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,15,56115rx2,4,dpm_experiment,Report,1798900408,1,0,0
qpuntsbj,15,56115rx2,11,dpm_experiment,FirstRating,1798900408,1,0,0
qpuntsbj,15,56115rx2,9,dpm_experiment,Interval,1798900408,1,0,0
qpuntsbj,15,56115rx2,12,dpm_experiment,SecondRating,1798900408,1,0,0
qpuntsbj,15,56115rx2,7,dpm_experiment,Survey,1798900408,1,0,0
qpuntsbj,15,56115rx2,13,dpm_experiment,Choice,1798900408,1,0,0
qpuntsbj,15,56115rx2,14,dpm_experiment,Draw,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,4,dpm_experiment,Report,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,11,dpm_experiment,FirstRating,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,9,dpm_experiment,Interval,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,12,dpm_experiment,SecondRating,1798900408,1,0,0
qpuntsbj,16,6q4fbv61,7,dpm_experiment,Survey,1798900408,1,0,0
qpuntsbj,17,slc5jv61,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,17,slc5jv61,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,17,slc5jv61,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,17,slc5jv61,4,dpm_experiment,Report,1798900408,1,0,0
qpuntsbj,17,slc5jv61,11,dpm_experiment,FirstRating,1798900408,1,0,0
qpuntsbj,17,slc5jv61,9,dpm_experiment,Interval,1798900408,1,0,0
qpuntsbj,17,slc5jv61,12,dpm_experiment,SecondRating,1798900408,1,0,0
qpuntsbj,18,026qliuk,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,18,026qliuk,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,18,026qliuk,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,18,026qliuk,4,dpm_experiment,Report,1798900408,1,0,0
qpuntsbj,18,026qliuk,11,dpm_experiment,FirstRating,1798900408,1,0,0
qpuntsbj,18,026qliuk,9,dpm_experiment,Interval,1798900408,1,0,0
qpuntsbj,19,y6k36x1l,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,19,y6k36x1l,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,19,y6k36x1l,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,19,y6k36x1l,4,dpm_experiment,Report,1798900408,1,0,0
qpuntsbj,20,67u2fj1n,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,20,67u2fj1n,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,20,67u2fj1n,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,21,m8lgjilt,0,,InitializeParticipant,1798900408,1,0,0
qpuntsbj,21,m8lgjilt,1,dpm_experiment,Consent,1798900408,1,0,0
qpuntsbj,21,m8lgjilt,3,dpm_experiment,Instructions,1798900408,1,0,0
qpuntsbj,22,5v7ilo0g,0,,InitializeParticipant,1798900408,1,0,0
');
INSERT INTO "otree_pagetimebatch" VALUES(5,'');
CREATE TABLE otree_participant (
	id INTEGER NOT NULL, 
	_vars TEXT, 
	session_id INTEGER, 
	label VARCHAR(100), 
	id_in_session INTEGER, 
	payoff TEXT, 
	status VARCHAR(50) NOT NULL, 
	time_started_utc VARCHAR(50), 
	mturk_assignment_id VARCHAR(50), 
	mturk_worker_id VARCHAR(50), 
	_index_in_pages INTEGER, 
	_monitor_note_json VARCHAR(300), 
	code VARCHAR(16) NOT NULL, 
	_session_code VARCHAR(16), 
	visited BOOLEAN, 
	_last_page_timestamp INTEGER, 
	_last_request_timestamp INTEGER, 
	is_on_wait_page BOOLEAN, 
	_current_page_name VARCHAR(200), 
	_current_app_name VARCHAR(200), 
	_round_number INTEGER, 
	_current_form_page_url VARCHAR(500), 
	_max_page_index INTEGER, 
	_is_bot BOOLEAN, 
	is_browser_bot BOOLEAN, 
	_timeout_expiration_time FLOAT, 
	_timeout_page_index INTEGER, 
	_waitpage_is_connected BOOLEAN, 
	_waitpage_tab_hidden BOOLEAN, 
	_gbat_page_index INTEGER, 
	_gbat_grouped BOOLEAN, 
	PRIMARY KEY (id), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE, 
	CHECK (visited IN (0, 1)), 
	CHECK (is_on_wait_page IN (0, 1)), 
	CHECK (_is_bot IN (0, 1)), 
	CHECK (is_browser_bot IN (0, 1)), 
	CHECK (_waitpage_is_connected IN (0, 1)), 
	CHECK (_waitpage_tab_hidden IN (0, 1)), 
	CHECK (_gbat_grouped IN (0, 1))
);
INSERT INTO "otree_participant" VALUES(1,'gAR9lC4=
',1,'starter00000000000000000',1,'4.01','','2027-01-02 14:33:26.075255',NULL,NULL,8,'[]','g5opifsm','qpuntsbj',1,1798900406,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(2,'gAR9lC4=
',1,'starter20000000000000000',2,'3.97','','2027-01-02 14:33:26.299744',NULL,NULL,8,'[]','u7ff3b9p','qpuntsbj',1,1798900406,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(3,'gAR9lC4=
',1,'tester000000000000000000',3,'4.83','','2027-01-02 14:33:26.412654',NULL,NULL,8,'[]','dxfk1tsg','qpuntsbj',1,1798900406,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(4,'gAR9lC4=
',1,'b00000000000000000000000',4,'4.44','','2027-01-02 14:33:26.617295',NULL,NULL,8,'[]','641nd5h5','qpuntsbj',1,1798900406,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(5,'gAR9lC4=
',1,'c00000000000000000000000',5,'4.98','','2027-01-02 14:33:26.815677',NULL,NULL,8,'[]','kfgi02ck','qpuntsbj',1,1798900406,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(6,'gAR9lC4=
',1,'d00000000000000000000000',6,'4.62','','2027-01-02 14:33:26.972603',NULL,NULL,8,'[]','s8b1ai80','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(7,'gAR9lC4=
',1,'e00000000000000000000000',7,'4.57','','2027-01-02 14:33:27.155481',NULL,NULL,8,'[]','7zoqo17v','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(8,'gAR9lC4=
',1,'f00000000000000000000000',8,'4.84','','2027-01-02 14:33:27.303154',NULL,NULL,8,'[]','adkofgc0','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(9,'gAR9lC4=
',1,'g00000000000000000000000',9,'4.32','','2027-01-02 14:33:27.460692',NULL,NULL,8,'[]','mfaanjcn','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(10,'gAR9lC4=
',1,'h00000000000000000000000',10,'4.56','','2027-01-02 14:33:27.713088',NULL,NULL,8,'[]','czepdmsd','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(11,'gAR9lC4=
',1,'declined0000000000000000',11,'0','','2027-01-02 14:33:27.896009',NULL,NULL,8,'[]','jq6lf3z1','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(12,'gAR9lC4=
',1,'left00000000000000000000',12,'1.04','','2027-01-02 14:33:27.904951',NULL,NULL,8,'[]','5s21u48s','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(13,'gAR9lC4=
',1,'returned0000000000000000',13,'0.93','','2027-01-02 14:33:27.961191',NULL,NULL,8,'[]','izulgtuf','qpuntsbj',1,1798900407,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(14,'gAR9lC4=
',1,'erased000000000000000000',14,'0','',NULL,NULL,NULL,8,'[]','n9gwxakh','qpuntsbj',1,NULL,NULL,0,'End','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(15,'gAR9lC4=
',1,'chosen000000000000000000',15,'0','','2027-01-02 14:33:28.044797',NULL,NULL,15,'[]','56115rx2','qpuntsbj',1,1798900408,NULL,0,'Chosen','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(16,'gAR9lC4=
',1,'choice000000000000000000',16,'0','','2027-01-02 14:33:28.188411',NULL,NULL,13,'[]','6q4fbv61','qpuntsbj',1,1798900408,NULL,0,'Choice','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(17,'gAR9lC4=
',1,'survey000000000000000000',17,'0','','2027-01-02 14:33:28.336584',NULL,NULL,7,'[]','slc5jv61','qpuntsbj',1,1798900408,NULL,0,'Survey','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(18,'gAR9lC4=
',1,'secondpart00000000000000',18,'0','','2027-01-02 14:33:28.491761',NULL,NULL,10,'[]','026qliuk','qpuntsbj',1,1798900408,NULL,0,'SecondPart','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(19,'gAR9lC4=
',1,'work00000000000000000000',19,'0','','2027-01-02 14:33:28.599049',NULL,NULL,6,'[]','y6k36x1l','qpuntsbj',1,1798900408,NULL,0,'Work','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(20,'gAR9lC4=
',1,'report000000000000000000',20,'0','','2027-01-02 14:33:28.659732',NULL,NULL,4,'[]','67u2fj1n','qpuntsbj',1,1798900408,NULL,0,'Report','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(21,'gAR9lC4=
',1,'practice0000000000000000',21,'0','','2027-01-02 14:33:28.705071',NULL,NULL,2,'[]','m8lgjilt','qpuntsbj',1,1798900408,NULL,0,'Practice','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(22,'gAR9lC4=
',1,'consent00000000000000000',22,'0','','2027-01-02 14:33:28.722625',NULL,NULL,1,'[]','5v7ilo0g','qpuntsbj',1,1798900408,NULL,0,'Consent','dpm_experiment',1,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(23,'gAR9lC4=
',1,NULL,23,'0','',NULL,NULL,NULL,0,'[]','c2649bhu','qpuntsbj',0,NULL,NULL,0,NULL,NULL,NULL,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(24,'gAR9lC4=
',1,NULL,24,'0','',NULL,NULL,NULL,0,'[]','qlqqavzv','qpuntsbj',0,NULL,NULL,0,NULL,NULL,NULL,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(25,'gAR9lC4=
',1,NULL,25,'0','',NULL,NULL,NULL,0,'[]','m89mpmdb','qpuntsbj',0,NULL,NULL,0,NULL,NULL,NULL,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
INSERT INTO "otree_participant" VALUES(26,'gAR9lC4=
',1,NULL,26,'0','',NULL,NULL,NULL,0,'[]','pgfk0ctn','qpuntsbj',0,NULL,NULL,0,NULL,NULL,NULL,NULL,15,0,0,NULL,NULL,0,0,NULL,NULL);
CREATE TABLE otree_participantvarsfromrest (
	id INTEGER NOT NULL, 
	participant_label VARCHAR(255), 
	room_name VARCHAR(255), 
	_json_data TEXT, 
	PRIMARY KEY (id)
);
CREATE TABLE otree_roomtosession (
	id INTEGER NOT NULL, 
	room_name VARCHAR(255), 
	session_id INTEGER, 
	PRIMARY KEY (id), 
	UNIQUE (room_name), 
	FOREIGN KEY(session_id) REFERENCES otree_session (id) ON DELETE CASCADE
);
INSERT INTO "otree_roomtosession" VALUES(1,'study',1);
CREATE TABLE otree_session (
	id INTEGER NOT NULL, 
	_vars TEXT, 
	config TEXT, 
	label VARCHAR, 
	code VARCHAR(16) NOT NULL, 
	"mturk_HITId" VARCHAR(300), 
	"mturk_HITGroupId" VARCHAR(300), 
	is_mturk BOOLEAN, 
	mturk_use_sandbox BOOLEAN, 
	mturk_expiration FLOAT, 
	mturk_qual_id VARCHAR(50), 
	archived BOOLEAN, 
	comment TEXT, 
	_anonymous_code VARCHAR(20) NOT NULL, 
	is_demo BOOLEAN, 
	_admin_report_app_names TEXT, 
	_admin_report_num_rounds VARCHAR(255), 
	num_participants INTEGER, 
	_created INTEGER, 
	PRIMARY KEY (id), 
	CHECK (is_mturk IN (0, 1)), 
	CHECK (mturk_use_sandbox IN (0, 1)), 
	CHECK (archived IN (0, 1)), 
	CHECK (is_demo IN (0, 1))
);
INSERT INTO "otree_session" VALUES(1,'gAR9lC4=
','gASVQgEAAAAAAAB9lCiMHXJlYWxfd29ybGRfY3VycmVuY3lfcGVyX3BvaW50lEsBjBFwYXJ0aWNpcGF0aW9uX2ZlZZSMDm90cmVlLmN1cnJlbmN5lIwRUmVhbFdvcmxkQ3VycmVuY3mUk5SMBDAuMDCUhZRSlIwEbmFtZZSMDmRwbV9leHBlcmltZW50lIwMZGlzcGxheV9uYW1llIwlRHluYW1pYyBQc2V1ZG9tYXJrZXQgYWdhaW5zdCBSb3RhdGlvbpSMDGFwcF9zZXF1ZW5jZZRdlGgKYYwVbnVtX2RlbW9fcGFydGljaXBhbnRzlEsGjARzZWVklIwAlIwDZG9jlIxFTGVhdmUgdGhlIHNlZWQgZW1wdHkgZm9yIHBlb3BsZTogdGhlIHNlc3Npb24gdGhlbiBkcmF3cyBhIHNlY3JldCBvbmUulHUu
','','qpuntsbj',NULL,NULL,0,1,NULL,'',0,NULL,'bumovufa',0,'','',26,1.79890040597326207163e+09);
CREATE TABLE otree_taskqueuemessage (
	id INTEGER NOT NULL, 
	method VARCHAR(50), 
	kwargs_json TEXT, 
	epoch_time INTEGER, 
	PRIMARY KEY (id)
);
CREATE INDEX ix_otree_session_archived ON otree_session (archived);
CREATE INDEX ix_otree_session__anonymous_code ON otree_session (_anonymous_code);
CREATE UNIQUE INDEX ix_otree_session_code ON otree_session (code);
CREATE INDEX logentry_by_once ON dpm_experiment_logentry (once);
CREATE UNIQUE INDEX ix_otree_participant_code ON otree_participant (code);
CREATE INDEX ix_otree_participant__index_in_pages ON otree_participant (_index_in_pages);
CREATE INDEX ix_otree_participant_visited ON otree_participant (visited);
CREATE INDEX ix_dpm_experiment_subsession_round_number ON dpm_experiment_subsession (round_number);
CREATE INDEX ix_dpm_experiment_group_id_in_subsession ON dpm_experiment_group (id_in_subsession);
CREATE INDEX ix_dpm_experiment_group_round_number ON dpm_experiment_group (round_number);
CREATE INDEX player_by_leave_at ON dpm_experiment_player (leave_at);
CREATE INDEX player_by_participant_id ON dpm_experiment_player (participant_id);
CREATE INDEX ix_dpm_experiment_player_id_in_group ON dpm_experiment_player (id_in_group);
CREATE INDEX player_by_group_id ON dpm_experiment_player (group_id);
CREATE INDEX ix_dpm_experiment_player_round_number ON dpm_experiment_player (round_number);
CREATE INDEX player_by_step ON dpm_experiment_player (step);
CREATE INDEX player_by_session_id_report_number ON dpm_experiment_player (session_id, report_number);
CREATE INDEX payment_by_player_id ON dpm_experiment_payment (player_id);
COMMIT;
